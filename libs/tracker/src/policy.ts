// Which jobs count as work. It is pure, and every threshold is here. Times are in milliseconds.
import type { Intent } from './intent.ts';
import { ancestorsOf, isTimer, pushBehind, type Job } from './jobs.ts';
import type { Lesson, Question } from './protocol.ts';
import { roleOf, siteOf } from './sites.ts';

/** Up to this length a timer is a pause within some piece of work, whoever set it. */
const SHORT_TIMER = 1000;
/** A page that has just loaded sets many longer timers, for analytics and first polls. */
const LONGEST_OF_LOAD = 2000;
/** Debounces, retries and countdowns go up to here. */
const LONGEST_OF_ACTION = 3000;
/** From here on a timer is a deadline or a session's end, and the default wait could not outlast it. */
const DEADLINE = 5000;
/** What is taken away sooner than this was not put there to be read. */
const SHORTEST_NOTICE = 500;

/** A loop that nobody began by hand is taken for endless after this many rounds and this long. */
const QUICK_LOOP = { rounds: 3, span: 2500 };
const SLOW_LOOP = { rounds: 2, span: 3500 };
/** Any other loop must be at least this old, however short the wait was. */
const LOOP_OF_ACTION = { rounds: 2, span: 3000 };
/** One that began late in a long wait cannot get that old, and needs more rounds instead. */
const LATE_LOOP = { rounds: 4, span: 1500 };
/** A shorter timer only hands work on to a later task, and is no pause between two rounds. */
const SHORTEST_PAUSE = 20;
/** A browser makes a repeated timer of no length this long. */
const LONGEST_YIELD = 4;
/** A loop that moves something on the screen comes round at least this often. */
const LONGEST_TICK = 250;
/** What pauses this long between its requests is polling, whatever it asks for. */
const PAUSE_OF_POLLER = 500;
/** A round that has lasted this long, and twice as long as the others, hangs. */
const SHORTEST_HANG = 500;

/** How long a message is given for its answer, since some have none. */
export const TIME_TO_ANSWER = 3000;
/** How long it is given if the same line's message went unanswered before. */
const TIME_IF_UNANSWERED = 400;
/** How long it is given at least, when the wait's own time is nearly out. */
const TIME_IF_NEARLY_OUT = 1600;
/** How long the other open messages are given once their channel has answered one. */
export const TIME_AFTER_ANSWER = 1000;
/** A message that comes this soon after an answer is a further part of it. */
export const TIME_TO_FOLLOW_UP = 500;
/** How long a push is awaited after the answer to a change. Servers gather their pushes for 50 to 100 ms. */
export const TIME_TO_PUSH = 250;
/** How long a body that nobody reads is waited for. The browser stops loading it at some point. */
export const TIME_FOR_UNREAD_BODY = 1000;
/** How long a call is waited for that may hang on a permission or on the user. */
export const TIME_FOR_PROMPT = 2000;

/**
 * What the page put on show when a timer was set: a toast or its like, feedback that is known to
 * pass, such as "Copied" or an Undo button, or some other text.
 */
export type Shown = 'notice' | 'feedback' | 'text' | undefined;

export interface TimerFacts {
  intent(): Intent;
  shown(): Shown;
  /** Whether a much longer timer was set at the same moment, which is then the notice's. */
  hasLongerTwin(): boolean;
}

/** The longest timer that can count, whatever else is known of it. */
export function longestTimer(question: Question): number {
  return question.longestTimer ?? DEADLINE - 1;
}

export function timerCounts(timer: Job, facts: TimerFacts, question: Question): boolean {
  const delay = timer.delay!;
  if (delay > longestTimer(question)) return false;
  if (question.isUnobtrusive && facts.intent() === 'asks') return false;
  if (question.isUnobtrusive && delay >= SHORT_TIMER && facts.shown() === 'feedback') return false;
  if (question.longestTimer !== undefined) return true;
  // AngularJS's toasts go by an interval that runs once. It looks like a job that is polled until done,
  // so only a wait that must not outlast a toast gives it the benefit of the doubt.
  if ((timer.kind === 'timer' || question.isUnobtrusive) && isDismissal(timer, facts)) return false;
  if (delay > SHORT_TIMER && facts.intent() === 'tidies') return false;
  if (timer.cause.kind === 'load') return delay <= LONGEST_OF_LOAD;
  return delay <= LONGEST_OF_ACTION || timer.depth === 0 || facts.intent() === 'works';
}

/** Whether the timer is there to take a toast away again. */
function isDismissal(timer: Job, facts: TimerFacts): boolean {
  const delay = timer.delay!;
  if (delay < SHORTEST_NOTICE) return false;
  const intent = facts.intent();
  if (intent === 'removes') return facts.shown() !== undefined;
  const isDebounce = timer.cause.verb === 'typing' && timer.depth === 0;
  if (intent !== undefined || isDebounce || delay <= SHORT_TIMER) return false;
  const shown = facts.shown();
  if (shown === 'text') return timer.kind === 'timer' && delay >= LONGEST_OF_ACTION;
  return shown !== undefined && !facts.hasLongerTwin();
}

export function isLongerTwin(other: Job, timer: Job): boolean {
  const extra = other.delay! - timer.delay!;
  return (
    other.kind === 'timer' &&
    other.cause === timer.cause &&
    Math.abs(other.since - timer.since) < 50 &&
    extra > SHORT_TIMER &&
    other.delay! <= 2 * DEADLINE
  );
}

/** A toast may count its time down by an animation, such as a shrinking bar. */
export function isNoticeAnimation(duration: number): boolean {
  return duration > SHORT_TIMER;
}

/** Whether the request is a change that an action asked for, whose result the server may push. */
export function mayLeadToPush(request: Job): boolean {
  const { label, cause } = request;
  if (label === 'GET' || label === 'HEAD') return false;
  // A page that answers each push with a request would otherwise never come to an end.
  return (cause.kind === 'action' || cause.kind === 'unknown') && !pushBehind(request);
}

/** The moment at which a message stops counting. */
export function expiryOf(message: Job, lesson: Lesson | undefined, question: Question): number {
  const { since, expires = Infinity } = message;
  if (lesson === 'unanswered') return Math.min(expires, since + TIME_IF_UNANSWERED);
  return question.isNearlyOut ? Math.min(expires, since + TIME_IF_NEARLY_OUT) : expires;
}

export interface Loop {
  /** The jobs of this and earlier rounds, newest first. */
  rounds: Job[];
  /** For how long it has done nothing new, with the timer that it is waiting out. */
  span: number;
  /** Whether it asks for the next thing as soon as it has the last. */
  isPaging: boolean;
  /** Whether it only gives way between its rounds, as a long computation that is cut into pieces does. */
  isComputing: boolean;
  /** Whether it comes round several times a second, and waits for nothing but the clock. */
  isTicking: boolean;
  /** The job that stands for the loop in later waits: its pause, or else its request or message. */
  pacer: Job;
}

function isSameRound(job: Job, other: Job): boolean {
  if (job.kind !== other.kind) return false;
  return siteOf(job) === siteOf(other) || (isTimer(job) && roleOf(job) === roleOf(other));
}

/** The loop that the job is a round of, if the same line has led to it before. */
export function loopOf(job: Job): Loop | undefined {
  const chain = [job, ...ancestorsOf(job)];
  const rounds = chain.filter((other) => isSameRound(job, other));
  if (rounds.length < 2) return undefined;
  const first = rounds[rounds.length - 1]!;
  const cycle = chain.slice(0, chain.indexOf(rounds[1]!));
  const isFirstForgotten =
    chain.length <= job.depth && chain.length - chain.indexOf(first) <= cycle.length;
  const [longest] = cycle.filter(isTimer).sort((a, b) => b.delay! - a.delay!);
  const pause = longest?.delay ?? 0;
  const start = pause < PAUSE_OF_POLLER ? Math.max(first.since, job.chainSince) : first.since;
  const asking = pause < SHORTEST_PAUSE ? cycle.find(({ subject }) => subject) : undefined;
  return {
    rounds,
    span: job.since + (job.delay ?? 0) - (isFirstForgotten ? job.chainSince : start),
    isPaging: !!asking && !isSameGet(asking, chain.slice(cycle.length)),
    isComputing: cycle.every(isYield),
    isTicking: cycle.some(isTick) && cycle.every((one) => isTick(one) || isYield(one)),
    pacer: asking ?? longest ?? job,
  };
}

function isYield({ kind, delay }: Job): boolean {
  return kind === 'timer' ? delay! <= LONGEST_YIELD : kind === 'task' || kind === 'operation';
}

function isTick(job: Job): boolean {
  return job.kind === 'frame' || (isTimer(job) && !isYield(job) && job.delay! <= LONGEST_TICK);
}

/**
 * A toast may count its time down in a loop, as those of Ant Design and toastr do.
 * @param movesOnlyNotice whether its cause has put a toast on show, and has changed nothing else for so long
 */
export function isNoticeClock(loop: Loop, movesOnlyNotice: (ms: number) => boolean): boolean {
  const [{ since, cause }] = loop.rounds as [Job];
  const mayBePolling = since - (cause.askedAt ?? -Infinity) < SHORTEST_NOTICE;
  return (
    loop.isTicking && loop.span > SHORT_TIMER && !mayBePolling && movesOnlyNotice(SHORTEST_NOTICE)
  );
}

/** Only a GET shows by its address that it asks for exactly the same again. */
function isSameGet({ label, url }: Job, earlier: Job[]): boolean {
  return label === 'GET' && earlier.some((other) => other.url === url);
}

/** @param hasEnded whether a loop from the same line was once seen to end */
export function isEndless(loop: Loop, hasEnded: boolean, now: number, question: Question): boolean {
  const { rounds, span, isPaging, isComputing } = loop;
  const [job, previous] = rounds as [Job, Job];
  const reaches = (least: typeof QUICK_LOOP): boolean =>
    rounds.length >= least.rounds && span >= least.span;
  const isHanging =
    job.kind === 'request' &&
    now - job.since > Math.max(SHORTEST_HANG, 2 * (job.since - previous.since));
  if (isHanging || (isComputing && !question.isNearlyOut)) return false;
  if (job.cause.kind === 'load' && !hasEnded && !isPaging)
    return reaches(QUICK_LOOP) || reaches(SLOW_LOOP);
  if (!question.isNearlyOut) return false;
  const isLongWait = (question.waited ?? 0) >= LOOP_OF_ACTION.span;
  return reaches(LOOP_OF_ACTION) || (isLongWait && reaches(LATE_LOOP));
}

/** A line that sets timers of several lengths serves several purposes, so the length is part of the key. */
export function keyOf(job: Job): string {
  return isTimer(job) ? `${siteOf(job)}@${job.delay}` : siteOf(job);
}

/** The keys under which a loop is remembered. That of its first round saves waiting for it on the next page. */
export function keysOf({ pacer }: Loop): string[] {
  const rounds = [pacer, ...ancestorsOf(pacer)].filter((other) => isSameRound(pacer, other));
  const isSteady = rounds.every(({ delay }) => delay === pacer.delay);
  return [...new Set(rounds.map(isSteady ? keyOf : siteOf))];
}

/**
 * A longer timer than this is no round of the loop, but something that it left behind, such as the
 * poller that an app starts once it is ready.
 * @param key the one under which the loop is remembered
 */
export function longestPauseOf(pacer: Job, key: string): number {
  const mayBackOff = isTimer(pacer) ? key !== keyOf(pacer) : pacer.subject !== undefined;
  return mayBackOff ? Infinity : Math.max(pacer.delay ?? 0, SHORTEST_PAUSE);
}
