import { encode } from '../encode.ts';
import type { Given } from '../find/find.ts';
import type { Answer, ReadReply, Request } from '../protocol.ts';
import { read } from '../read.ts';
import { now } from '../timer.ts';
import { isAngularBusy } from '../work/angular.ts';
import { Economy } from './economy.ts';
import { Recording, type Backlog, type Subject } from './recording.ts';

type ReadRequest = Extract<Request, { do: 'read' }>;

/** The running recordings, each with its latest request, whose baseline may differ from the first one's. */
const records = new Map<string, { recording: Recording; current: { request: ReadRequest } }>();

/** @param economy is given for a recording, which reads at every frame */
function subjectOf(current: { request: ReadRequest }, given: Given, economy?: Economy): Subject {
  const sources: Given = { ...given, shortlistOf: economy?.shortlistOf.bind(economy) };
  let last: { answers: Answer[]; moment: string } | undefined;
  return {
    read(occasion): string | undefined {
      const { request } = current;
      const isAtDeadline = occasion === 'call' && !!request.watch?.record?.isAtDeadline;
      if (economy && !economy.begin(occasion, isAtDeadline)) return undefined;
      const answers = read(request.queries, request, sources, economy?.take.bind(economy));
      for (const { baseline } of request.queries) if (baseline) baseline.isTaken = true;
      // Encoding a big cached table would cost nearly as much as reading it again.
      if (!last || !answers.every((answer, index) => isSame(answer, last!.answers[index]!)))
        last = { answers, moment: encode(answers) };
      return last.moment;
    },
    troubled: (trouble) => encode(current.request.queries.map(() => trouble)),
    isWaiting: () => isAngularBusy(current.request),
  };
}

function isSame(a: Answer, b: Answer): boolean {
  // A property may be an object that the page changes in place, but each reading wraps it anew.
  return 'reading' in a && 'reading' in b && a.reading === b.reading && a.fresh === b.fresh;
}

export function readOrWatch(request: ReadRequest, given: Given): ReadReply | Promise<ReadReply> {
  const { watch } = request;
  const current = { request };
  const economy = watch?.record && new Economy();
  const subject = subjectOf(current, given, economy);
  if (!watch) {
    if (subject.isWaiting()) return { moments: [], spent: 0, isWaiting: true };
    const start = now();
    const moments = [subject.read('call')!];
    return { moments, spent: now() - start };
  }
  if (!watch.record) {
    const recording = new Recording(subject, watch.known, { moments: [], dropped: 0 }, () => {});
    recording.start(false);
    return recording.take(watch, 0);
  }

  const { id, taken } = watch.record;
  const known = records.get(id);
  if (known) {
    known.current.request = request;
    return known.recording.take(watch, taken);
  }
  const backlog = inherit(id) ?? { moments: [], dropped: taken };
  backlog.moments.splice(0, taken - backlog.dropped);
  backlog.dropped = taken;
  if (taken > 0) backlog.moments.push(subject.troubled({ unknown: 'the page is navigating' }));
  const recording = new Recording(subject, undefined, backlog, (unsent) => {
    records.delete(id);
    economy!.end();
    if (unsent && unsent.moments.length > 1) bequeath(id, unsent);
  });
  records.set(id, { recording, current });
  recording.start(true);
  return recording.take(watch, taken);
}

export function forgetRecord(id: string): void {
  records.get(id)?.recording.end();
  inherit(id);
}

// What showed just before a navigation reaches Node through the next document of the same origin.
// A sandboxed frame has no storage, and it may be full; the gap then counts as "could not tell".

function bequeath(id: string, backlog: Backlog): void {
  try {
    sessionStorage.setItem(`unflake:${id}`, encode(backlog));
  } catch {
    return;
  }
}

function inherit(id: string): Backlog | null {
  try {
    const backlog = sessionStorage.getItem(`unflake:${id}`);
    if (backlog !== null) sessionStorage.removeItem(`unflake:${id}`);
    return JSON.parse(backlog ?? 'null') as Backlog | null;
  } catch {
    return null;
  }
}
