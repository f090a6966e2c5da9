import { describe, expect, it } from 'vitest';
import { createJob, type Cause, type Job, type JobDetails } from './jobs.ts';
import {
  expiryOf,
  isEndless,
  isLongerTwin,
  isNoticeAnimation,
  isNoticeClock,
  keyOf,
  keysOf,
  longestPauseOf,
  loopOf,
  mayLeadToPush,
  timerCounts,
  type TimerFacts,
} from './policy.ts';
import type { Question } from './protocol.ts';
import { subjectOf } from './subjects.ts';

const ask = (more?: Partial<Question>): Question => ({ ignoreRequests: [], lessons: {}, ...more });
const CAUSES = {
  load: { kind: 'load' },
  click: { kind: 'action', verb: 'click' },
  typing: { kind: 'action', verb: 'typing' },
} satisfies Record<string, Cause>;

const at = (...lines: number[]) => ({
  stack: lines.map((line) => `at f (http://app/app.js:${line}:1)`).join('\n'),
});
const timer = (delay: number, line = 1): JobDetails => ({ kind: 'timer', delay, trace: at(line) });
const request = (url = '/status', body = ''): JobDetails => ({
  kind: 'request',
  label: body ? 'POST' : 'GET',
  url,
  subject: subjectOf(url, body),
  trace: at(2),
});

/** Each job begins at its time, from the one before. @returns the last */
function chain(cause: keyof typeof CAUSES, ...links: [JobDetails, number][]): Job {
  let job: Job | undefined;
  for (const [details, since] of links)
    job = createJob({ ...details }, job ?? { cause: { ...CAUSES[cause] } }, since);
  return job!;
}

const rounds = (count: number, details: JobDetails, every: number) =>
  Array.from({ length: count }, (_, round): [JobDetails, number] => [details, round * every]);

describe('a timer', () => {
  interface Case {
    cause?: keyof typeof CAUSES;
    /** It was set once a request had been answered. */
    isLater?: boolean;
    kind?: 'interval';
    intent?: ReturnType<TimerFacts['intent']>;
    shown?: ReturnType<TimerFacts['shown']>;
    hasTwin?: boolean;
    question?: Partial<Question>;
  }

  function counts(delay: number, { cause = 'click', kind, ...given }: Case): boolean {
    const own: [JobDetails, number] = [{ ...timer(delay), kind: kind ?? 'timer' }, 0];
    const facts = {
      intent: () => given.intent,
      shown: () => given.shown,
      hasLongerTwin: () => !!given.hasTwin,
    };
    const job = given.isLater ? chain(cause, [request(), 0], own) : chain(cause, own);
    return timerCounts(job, facts, ask(given.question));
  }

  it.each<[string, number, Case]>([
    ['that an action set itself', 4999, {}],
    ['that follows from an action', 3000, { isLater: true }],
    ['that follows from an action and starts more work', 4999, { isLater: true, intent: 'works' }],
    ['of the page load', 2000, { cause: 'load' }],
    ['that removes what was just shown', 499, { intent: 'removes', shown: 'text' }],
    ['that removes something else', 4999, { intent: 'removes' }],
    ['beside a toast', 1000, { shown: 'notice' }],
    ['beside a toast that has a longer one', 4999, { shown: 'notice', hasTwin: true }],
    ['beside a toast, if it starts work', 4999, { shown: 'notice', intent: 'works' }],
    ['beside a toast, if it repeats', 4999, { shown: 'notice', kind: 'interval' }],
    [
      'beside a toast, if it repeats, in an unobtrusive wait',
      1000,
      { shown: 'notice', kind: 'interval', question: { isUnobtrusive: true } },
    ],
    [
      'beside new text, if it repeats, in an unobtrusive wait',
      4999,
      { shown: 'text', kind: 'interval', question: { isUnobtrusive: true } },
    ],
    ['beside a toast, if typing set it', 4999, { shown: 'notice', cause: 'typing' }],
    [
      'of an answer to typing, beside a toast',
      1000,
      { shown: 'notice', cause: 'typing', isLater: true },
    ],
    ['beside "Copied"', 1000, { shown: 'feedback' }],
    ['beside an Undo button, if it starts work', 4999, { shown: 'feedback', intent: 'works' }],
    [
      'beside an Undo button, in an unobtrusive wait',
      999,
      { shown: 'feedback', intent: 'works', question: { isUnobtrusive: true } },
    ],
    ['that only tidies up after a request', 1000, { intent: 'tidies' }],
    ['beside new text', 2999, { shown: 'text' }],
    ['that opens a dialog', 4999, { intent: 'asks' }],
    ['in an unobtrusive wait', 4999, { question: { isUnobtrusive: true } }],
    [
      'under longestTimer, whatever it does',
      9000,
      { shown: 'notice', question: { longestTimer: 9000 } },
    ],
    ['under a short longestTimer', 50, { question: { longestTimer: 50 } }],
  ])('%s counts up to %d ms', (_, longest, given) => {
    expect([counts(longest, given), counts(longest + 1, given)]).toEqual([true, false]);
  });

  it('that opens a dialog never counts in an unobtrusive wait', () => {
    expect(counts(1, { intent: 'asks', question: { isUnobtrusive: true } })).toBe(false);
  });

  it('has a twin in a much longer timer of the same cause and moment', () => {
    const own = chain('click', [timer(1500), 100]);
    const isTwin = (details: JobDetails, since = 100, cause: keyof typeof CAUSES = 'click') =>
      isLongerTwin(
        { ...chain(cause, [details, since]), ...(cause === 'click' && { cause: own.cause }) },
        own,
      );
    expect([2500, 2501, 10_000, 10_001].map((delay) => isTwin(timer(delay)))).toEqual([
      false,
      true,
      true,
      false,
    ]);
    expect([50, 51, 149, 150].map((since) => isTwin(timer(4000), since))).toEqual([
      false,
      true,
      true,
      false,
    ]);
    expect(isTwin(timer(4000), 100, 'load')).toBe(false);
    expect(isTwin({ ...timer(4000), kind: 'interval' })).toBe(false);
  });
});

it("takes an animation of more than a second in a toast for the toast's clock", () => {
  expect([1000, 1001].map(isNoticeAnimation)).toEqual([false, true]);
});

it('gives a message less time if its line went unanswered before, or the wait is nearly out', () => {
  const message = chain('click', [{ kind: 'message', expires: 3100 }, 100]);
  const nearlyOut = ask({ isNearlyOut: true });
  expect(expiryOf(message, undefined, ask())).toBe(3100);
  expect(expiryOf(message, 'answered', nearlyOut)).toBe(1700);
  expect(expiryOf(message, 'unanswered', ask())).toBe(500);
  expect(expiryOf({ ...message, expires: 200 }, 'unanswered', nearlyOut)).toBe(200);
  expect(expiryOf({ ...message, expires: 200 }, undefined, nearlyOut)).toBe(200);
});

it('expects a push only after a change that an action asked for', () => {
  const post = { ...request(), label: 'POST' };
  expect(mayLeadToPush(chain('click', [post, 0]))).toBe(true);
  expect(mayLeadToPush({ ...chain('click', [post, 0]), cause: { kind: 'unknown' } })).toBe(true);
  expect(mayLeadToPush(chain('load', [post, 0]))).toBe(false);
  for (const label of ['GET', 'HEAD'])
    expect(mayLeadToPush(chain('click', [{ ...post, label }, 0]))).toBe(false);
  const push = { kind: 'message' as const, pushedAfter: ['/save'] };
  expect(mayLeadToPush(chain('click', [post, 0], [push, 10], [post, 20]))).toBe(false);
});

describe('a loop', () => {
  it('needs a line that has led to itself', () => {
    expect(loopOf(chain('click', [timer(100, 1), 0], [timer(100, 3), 100]))).toBeUndefined();
    expect(loopOf(chain('click', [request('/a'), 0], [request('/b'), 100]))).toBeUndefined();
    const sameSite = { site: 'same' } as object;
    expect(
      loopOf(chain('click', [{ ...timer(5), ...sameSite }, 0], [{ ...request(), ...sameSite }, 5])),
    ).toBeUndefined();
  });

  it('may have had its first timer set from another line', () => {
    const tick = { handler: function tick() {} };
    const loop = loopOf(
      chain('load', [{ ...timer(100, 1), ...tick }, 0], [{ ...timer(100, 3), ...tick }, 100]),
    )!;
    expect([loop.rounds.length, loop.span]).toEqual([2, 200]);
    expect(keysOf(loop)).toEqual(loop.rounds.map(keyOf));
  });

  it('is paced by the longest timer of its last round, and began with its first', () => {
    const round = (start: number, pause: number): [JobDetails, number][] => [
      [timer(10, 4), start],
      [timer(pause), start + 10],
      [timer(20, 5), start + 500],
      [request(), start + 520],
    ];
    const loop = loopOf(
      chain('load', [timer(900, 9), 0], ...round(1000, 400), ...round(2000, 400)),
    )!;
    expect([loop.rounds.length, loop.span, loop.isPaging, loop.pacer.since]).toEqual([
      2,
      1000,
      false,
      2010,
    ]);
    expect(keysOf(loop)).toEqual([keyOf(loop.pacer)]);
  });

  it('knows its age after it has forgotten its first rounds', () => {
    expect(loopOf(chain('load', ...rounds(200, timer(10), 10)))!.span).toBe(2000);
    const others = Array.from({ length: 99 }, (_, i): [JobDetails, number] => [
      timer(10, 10 + i),
      i,
    ]);
    expect(loopOf(chain('load', ...others, [timer(10), 500], [timer(10), 510]))!.span).toBe(20);
  });

  it('is remembered by its line alone if it backs off, and else by its pause too', () => {
    const backingOff = chain('load', [timer(100), 0], [timer(200), 100]);
    expect(keysOf(loopOf(backingOff)!)).toEqual([backingOff.site]);
    expect(keyOf(backingOff)).toBe(`${backingOff.site}@200`);
    const paging = chain('load', ...rounds(2, request(), 10));
    expect(keysOf(loopOf(paging)!)).toEqual([paging.site]);
  });

  const judge = (job: Job, question?: Partial<Question>, hasEnded = false, age = 0) =>
    isEndless(loopOf(job)!, hasEnded, job.since + age, ask(question));

  it.each<[keyof typeof CAUSES, number, number, Partial<Question>]>([
    ['load', 4, 2500, {}],
    ['load', 2, 3500, {}],
    ['click', 2, 3000, { isNearlyOut: true }],
    ['click', 3, 3000, { isNearlyOut: true, waited: 3000 }],
    ['click', 4, 3000, { isNearlyOut: true, waited: 2999 }],
    ['click', 4, 3000, { isNearlyOut: true }],
    ['click', 4, 1500, { isNearlyOut: true, waited: 3000 }],
  ])('of a %s with %d rounds is endless after %d ms, given %o', (cause, count, span, question) => {
    const after = (ms: number) =>
      judge(chain(cause, ...rounds(count, timer(ms / count), ms / count)), question);
    expect([after(span - 1), after(span)]).toEqual([false, true]);
  });

  it('is waited for while there is time, if an action began it, it was seen to end, or it pages', () => {
    const ticks = rounds(100, timer(100), 100);
    const pages = rounds(9, request(), 900).map(([one, since]): [JobDetails, number] => [
      { ...one, url: `/rows?page=${since}` },
      since,
    ]);
    expect(judge(chain('click', ...ticks))).toBe(false);
    expect(judge(chain('load', ...ticks), {}, true)).toBe(false);
    expect(judge(chain('load', ...pages))).toBe(false);
    expect(judge(chain('load', ...pages), { isNearlyOut: true })).toBe(true);
    expect(judge(chain('load', ...rounds(9, request(), 900)))).toBe(true);
    expect(judge(chain('load', ...rounds(9, request('/rpc', 'next'), 900)))).toBe(false);
    const paused = (ms: number) =>
      pages.flatMap((page): [JobDetails, number][] => [[timer(ms), page[1]], page]);
    expect([19, 20].map((ms) => judge(chain('load', ...paused(ms))))).toEqual([false, true]);
  });

  it('is no loop while it asks for new things, unless it pauses as a poller does', () => {
    const start = (pause: number) =>
      [...'abcde'].flatMap((name, round): [JobDetails, number][] => [
        [request('/graphql', name), round * 900],
        [timer(pause), round * 900 + 400],
      ]);
    const isTakenForEndless = (pause: number) =>
      judge(chain('load', ...start(pause)), { isNearlyOut: true, waited: 4500 });
    expect([0, 499, 500].map(isTakenForEndless)).toEqual([false, false, true]);
  });

  it('does not count the slow start before an animation towards its age', () => {
    const frames = rounds(200, timer(5), 5).map(([one, since]): [JobDetails, number] => [
      one,
      4000 + since,
    ]);
    const last = chain('load', [request('/user'), 0], [request('/teams'), 3900], ...frames);
    expect(loopOf(last)!.span).toBe(1100);
  });

  it('stops taking its requests for new after a hundred', () => {
    const random = Array.from({ length: 120 }, (_, round): [JobDetails, number] => [
      request('/poll', 'x'.repeat(round + 1)),
      round * 10,
    ]);
    expect(loopOf(chain('load', ...random))!.span).toBe(200);
  });

  it('is remembered by its request, and not by a timer that only hands work on', () => {
    const steps = rounds(3, request(), 900).flatMap((one): [JobDetails, number][] => [
      one,
      [timer(0), one[1] + 899],
    ]);
    expect(loopOf(chain('load', ...steps))!.pacer.kind).toBe('request');
  });

  it('is waited for while there is time, if it only gives way between its rounds', () => {
    const isSoonEndless = (...round: JobDetails[]) =>
      judge(
        chain(
          'load',
          ...rounds(9, timer(0), 400).flatMap(([, since]) =>
            round.map((one): [JobDetails, number] => [one, since]),
          ),
        ),
      );
    const of = (kind: Job['kind']): JobDetails => ({ kind, trace: at(7) });
    const yields = [timer(4), of('task'), of('operation')];
    expect(yields.map((one) => isSoonEndless(one))).toEqual([false, false, false]);
    const others = [timer(5), { ...timer(0), kind: 'interval' } as const, of('frame')];
    expect(others.map((one) => isSoonEndless(one))).toEqual([true, true, true]);
    expect(isSoonEndless(timer(100), of('task'))).toBe(true);
    expect(judge(chain('load', ...rounds(9, timer(0), 320)), { isNearlyOut: true })).toBe(true);
  });

  it('is not kept going by a longer timer than its own, unless it may back off', () => {
    const longestPause = (...links: [JobDetails, number][]) => {
      const loop = loopOf(chain('load', ...links))!;
      return longestPauseOf(loop.pacer, keysOf(loop)[0]!);
    };
    expect(longestPause(...rounds(2, timer(300), 300))).toBe(300);
    expect(longestPause(...rounds(2, { kind: 'task' }, 10))).toBe(20);
    expect(longestPause([timer(100), 0], [timer(200), 100])).toBe(Infinity);
    expect(longestPause(...rounds(2, request(), 10))).toBe(Infinity);
  });

  it("is a toast's clock if it only ticks, for more than a second, and moves nothing else", () => {
    const isClock = (round: JobDetails[], span = 1001, quietFor = 500) => {
      const links = [0, span - (round.at(-1)!.delay ?? 0)].flatMap((since) =>
        round.map((one): [JobDetails, number] => [one, since]),
      );
      return isNoticeClock(loopOf(chain('click', ...links))!, (ms) => ms <= quietFor);
    };
    const [frame, task]: JobDetails[] = [{ kind: 'frame' }, { kind: 'task' }];
    const ticking = [[frame!], [task!, frame!], [timer(5)], [timer(250)]];
    expect(ticking.map((round) => isClock(round))).toEqual([true, true, true, true]);
    const others = [[task!], [timer(4)], [timer(251)], [timer(400), frame!]];
    expect(others.map((round) => isClock(round))).toEqual([false, false, false, false]);
    expect([isClock([frame!], 1000), isClock([frame!], 1001, 499)]).toEqual([false, false]);
  });

  it("is no toast's clock while its cause goes on asking", () => {
    const isClock = (askedAt: number) => {
      const tick = chain('click', ...rounds(11, timer(200), 200));
      createJob(request(), tick.parent!, askedAt);
      return isNoticeClock(loopOf(tick)!, () => true);
    };
    expect([1500, 1501].map(isClock)).toEqual([true, false]);
  });

  it('never excuses a request that hangs', () => {
    const afterAge = (every: number, details: JobDetails) => (age: number) =>
      judge(chain('load', ...rounds(30, details, every)), { isNearlyOut: true }, false, age);
    expect([500, 501].map(afterAge(100, request()))).toEqual([true, false]);
    expect([800, 801].map(afterAge(400, request()))).toEqual([true, false]);
    expect(afterAge(400, timer(400))(801)).toBe(true);
  });
});
