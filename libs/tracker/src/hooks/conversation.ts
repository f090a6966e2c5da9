// The messages to and from one socket, worker or port. A message that is sent is work until one
// comes back. One that nobody asked for, by a message or by a request, is background.
import { BACKGROUND, isBackground, type Job, type Origin } from '../jobs.ts';
import { TIME_AFTER_ANSWER, TIME_TO_ANSWER, TIME_TO_FOLLOW_UP } from '../policy.ts';
import type { Recorder } from '../recorder.ts';
import { siteOf } from '../sites.ts';
import { subjectOf } from '../subjects.ts';

const NAMING = /^(type|kind|event|topic|op|method|cmd|command|action|status|state)$/;
const INTERIM = /progress|\back\b|pending|started|queued|running|processing/i;
const MOST_KEPT = 50;
// An answer that comes within this time shows that its message was given up on wrongly.
const LATEST_ANSWER = 10_000;

/** What messages of one sort have in common. Binary data shows nothing. */
function shapeOf(data: unknown): string {
  if (typeof data === 'string') {
    const start = data.slice(0, 200);
    if (!/^\d*[{[]/.test(start)) return start.slice(0, 40).replace(/[\d.]+/g, '0');
    return start
      .replace(/"(\w+)":\s*("[^"]*"?|[\w.-]+)/g, (whole, name: string) =>
        NAMING.test(name) ? whole : name,
      )
      .replace(/\d+/g, '0')
      .slice(0, 60);
  }
  if (typeof data === 'number') return '0';
  if ({}.toString.call(data) !== '[object Object]') return '';
  const fields = Object.entries(Object.getOwnPropertyDescriptors(data)).slice(0, 6);
  return fields
    .map(([name, { value }]) =>
      NAMING.test(name) && typeof value === 'string' ? `${name}:${value}` : name,
    )
    .join();
}

export class Conversation {
  private asked: Job[] = [];
  private opening: Job | undefined;
  private last: { origin: Origin; at: number } | undefined;
  private readonly pushShapes = new Set<string>();
  private readonly origins = new WeakMap<Event, Origin>();

  constructor(
    private readonly recorder: Recorder,
    private readonly target: EventTarget,
    private readonly name: string,
    private readonly url?: string,
  ) {
    recorder.context.owners.set(target, (event) => this.originOf(event));
    recorder.listen(target, ['message'], (event) => this.onMessage(event as MessageEvent));
    recorder.listen(target, ['open', 'error', 'messageerror', 'close'], (event) => {
      recorder.gate.releaseAll(({ channel }) => channel === target);
      this.originOf(event);
    });
  }

  /** The other side is starting, and is waited for until it is heard from or is sent something. */
  open(): void {
    this.opening = this.begin(`the start of ${this.name}`);
  }

  send(data: unknown): void {
    const { jobs, context, clock } = this.recorder;
    if (isBackground(context.current())) return;
    const isStale = (job: Job, index: number): boolean =>
      job.expires! < clock.now() || !jobs.open.has(job) || index < this.asked.length - MOST_KEPT;
    for (const job of [this.opening, ...this.asked.filter(isStale)]) jobs.end(job);
    this.opening = undefined;
    const shape = shapeOf(data);
    const subject = subjectOf(this.url, typeof data === 'string' ? data : shape || data);
    const job = this.begin(`an answer from ${this.name}`, subject);
    // One function often sends every message of an app, so its line alone does not tell them apart.
    job.handler = shape;
    this.asked = [...this.asked.filter((other) => jobs.open.has(other)), job];
  }

  close(): void {
    for (const job of [this.opening, ...this.asked.splice(0)]) this.recorder.jobs.end(job);
    this.opening = undefined;
  }

  private begin(label: string, subject?: string): Job {
    const expires = this.recorder.clock.now() + TIME_TO_ANSWER;
    return this.recorder.begin({ kind: 'message', label, url: this.url, subject, expires });
  }

  private onMessage(event: MessageEvent): void {
    const { gate, view, jobs } = this.recorder;
    const origin = this.originOf(event);
    if (!event.isTrusted || !gate.isOn()) return;
    const details = {
      kind: 'request',
      label: `a message from ${this.name}`,
      url: this.url,
    } as const;
    const job = this.recorder.begin(details, origin);
    if (!gate.wants(job, this.target)) return jobs.end(job);
    event.stopImmediatePropagation();
    const { data, origin: sender, lastEventId, ports } = event as MessageEvent<unknown>;
    const copy = new view.MessageEvent('message', {
      data,
      origin: sender,
      lastEventId,
      ports: [...ports],
    });
    this.origins.set(copy, origin);
    const release = (): void => {
      jobs.end(job);
      this.recorder.context.enter(origin);
      this.target.dispatchEvent(copy);
    };
    gate.hold({ job, channel: this.target, release });
  }

  /** The page's listener may come before ours, so whichever asks first has the event sorted. */
  private originOf(event: Event): Origin {
    const origin = this.origins.get(event) ?? this.sort(event);
    this.origins.set(event, origin);
    return origin;
  }

  private sort(event: Event): Origin {
    const { jobs, clock, pushes } = this.recorder;
    const at = clock.now();
    const recent =
      this.last && at - this.last.at < TIME_TO_FOLLOW_UP ? this.last.origin : undefined;
    if (!(event instanceof this.recorder.view.MessageEvent)) {
      const origin = this.opening ?? this.asked[0] ?? recent ?? BACKGROUND;
      this.close();
      this.last = { origin, at };
      return origin;
    }
    const shape = shapeOf(event.data);
    for (const job of this.asked) job.hasHeard = true;
    const question = this.opening ?? this.asked[0];
    const isOpen = !!question && jobs.open.has(question) && question.expires! > at;
    const result = pushes.claim(this.target);
    // It may be a push or an answer that looks like one, so the question stays open.
    if (this.pushShapes.has(shape)) return isOpen ? question : (result ?? BACKGROUND);
    if (question && at - question.since < LATEST_ANSWER) return this.answer(question, shape, at);
    if (result) return result;
    if (recent) return recent;
    if (shape && this.pushShapes.size < MOST_KEPT) this.pushShapes.add(shape);
    return BACKGROUND;
  }

  private answer(question: Job, shape: string, at: number): Origin {
    const { jobs, learned } = this.recorder;
    if (!jobs.open.has(question)) learned[siteOf(question)] = 'answered';
    this.last = { origin: question, at };
    if (INTERIM.test(shape) && jobs.open.has(question)) {
      question.expires = at + TIME_TO_ANSWER;
      return question;
    }
    jobs.end(question);
    if (question === this.opening) this.opening = undefined;
    else this.asked.shift();
    for (const other of this.asked) other.expires = at + TIME_AFTER_ANSWER;
    return question;
  }
}
