import type { Finder, Session } from '@unflake/lib-drivers';
import { throwIfAborted } from '@unflake/lib-time';
import type { Answer, ReadReply, Watch } from '../page/protocol.ts';
import type { Baselines } from './baselines.ts';
import { callPage, wrongShape } from './page-call.ts';
import { fromDriverError, fromTrouble, type CannotTell, type Probe } from './probe.ts';

/** `fresh` is the reading of only those matches that are new since an action began. */
export type Reading = { reading: unknown; fresh?: unknown } | CannotTell;

// WebDriver runs one command at a time, so a watch holds up everything else for this long.
export const LONGEST_WATCH = 200;

/** Ends with the first reading once Angular is stable. */
const UNTIL_STABLE: Watch = {
  duration: LONGEST_WATCH,
  budget: LONGEST_WATCH,
  wakeOnMutation: false,
};

/** Reads one probe with a script of its own. */
export async function readProbe(
  probe: Probe,
  signal?: AbortSignal,
  baselines?: Baselines,
): Promise<Reading> {
  const { elements } = probe;
  for (let watch: Watch | undefined; ; watch = UNTIL_STABLE) {
    let reply: ReadReply;
    try {
      reply = await requestReadings(elements, [probe], { watch, baselines });
    } catch (error) {
      return fromDriverError(elements.session, elements.description, error);
    }
    if (!reply.isWaiting) return toReading(probe, reply.moments[reply.moments.length - 1]!, 0);
    throwIfAborted(signal);
  }
}

export async function requestReadings(
  runner: { session: Session; finder?: Finder },
  probes: readonly Probe[],
  { watch, baselines }: { watch?: Watch; baselines?: Baselines },
): Promise<ReadReply> {
  const reply = await callPage<ReadReply>(runner, (routeOf) => ({
    do: 'read',
    queries: probes.map((probe) => ({
      route: routeOf(probe.elements),
      aspect: probe.aspect,
      baseline: baselines?.of(probe),
    })),
    watch,
  }));
  const isMoment = (moment: unknown): boolean =>
    typeof moment === 'string' && moment.startsWith('[');
  if (!Array.isArray(reply.moments) || !reply.moments.every(isMoment)) throw wrongShape(reply);
  return reply;
}

/** Picks this probe's answer out of one snapshot of the page. */
export function toReading({ elements }: Probe, moment: string, index: number): Reading {
  const answer = (JSON.parse(moment) as (Answer | undefined)[])[index] ?? {
    invalid: wrongShape(moment).message,
  };
  return 'reading' in answer ? answer : fromTrouble(elements, answer);
}
