import { isThenable } from '@unflake/lib-input';
import type { Timing } from '@unflake/lib-polling';
import { atCallSite, captureCallSite, plural, show, type CallSite } from '@unflake/lib-text';
import { onAbort } from '@unflake/lib-time';
import { adopt } from '../adopt.ts';
import type { Matcher, Verdict } from '../matchers/matcher.ts';
import type { Failure } from '../messages/assertion-error.ts';
import { closeTicket, watch } from './guard.ts';
import { pollMatcher } from './poll.ts';
import { failureOf, passes, report, type Subject } from './subject.ts';

/** A matcher, with the method by which users call it. Stacks start below that method. */
export interface Word {
  name: string;
  matcher: Matcher;
  method: (...args: never[]) => unknown;
}

export function assert(
  word: Word,
  subject: Subject,
  negated: boolean,
  args: unknown[],
): boolean | Promise<boolean> {
  const { matcher, method } = word;
  const { actual, timing, ticket } = subject;
  if (ticket) closeTicket(ticket);
  try {
    checkArguments(word, args);
  } catch (error) {
    throw atCallSite(error as Error, captureCallSite(method));
  }
  if (timing) return assertPolled(word, subject, negated, args, timing);
  if (isThenable(actual) && !matcher.takesPromise) {
    const failure = adopt(actual).then(
      async (value) => conclude(await judge(matcher, value, args), negated, value, args),
      (cause: unknown): Failure => ({
        message: `Expected a value for ${word.name}, but the promise rejected with ${show(cause)}.`,
        expected: args[0],
        cause,
      }),
    );
    return reportLater(subject, failure, captureCallSite(method));
  }

  const found = judge(matcher, actual, args);
  if (!(found instanceof Promise)) {
    if (passes(found, negated)) return true;
    return report(subject, failureOf(found, negated, actual, args), captureCallSite(method));
  }
  if (matcher.refuseAsync) {
    found.catch(() => {});
    throw atCallSite(new TypeError(matcher.refuseAsync), captureCallSite(method));
  }
  const failure = found.then((late) => conclude(late, negated, actual, args));
  return reportLater(subject, failure, captureCallSite(method));
}

function judge(matcher: Matcher, actual: unknown, args: unknown[]): Verdict | Promise<Verdict> {
  return matcher.judge(actual as never, ...(args as never[]));
}

function conclude(
  found: Verdict,
  negated: boolean,
  actual: unknown,
  args: unknown[],
): Failure | undefined {
  return passes(found, negated) ? undefined : failureOf(found, negated, actual, args);
}

function checkArguments({ name, matcher: { arity, check } }: Word, args: unknown[]): void {
  if (!arity) return;
  const [least, most] = arity;
  if (args.length < least || args.length > most) {
    const allowed = `${least === most ? '' : `${least} to `}${plural(most, 'argument')}`;
    throw new TypeError(`${name} takes ${allowed}, but got ${args.length}.`);
  }
  // No value equals a promise, so `not` would always pass.
  if (args.some(isThenable)) {
    throw new TypeError(`An argument of ${name} is a promise. Await it first.`);
  }
  check?.(...(args as never[]));
}

function assertPolled(
  { matcher, method }: Word,
  subject: Subject,
  negated: boolean,
  args: unknown[],
  timing: Timing,
): Promise<boolean> {
  const controller = new AbortController();
  const forward = (): void => controller.abort(timing.signal?.reason);
  if (timing.signal?.aborted) forward();
  const unsubscribe = onAbort(timing.signal, forward);
  const read = subject.actual as () => unknown;
  const failure = pollMatcher(
    read,
    { ...timing, signal: controller.signal },
    matcher,
    negated,
    args,
  );
  const stop = (): void => controller.abort();
  return reportLater(subject, failure.finally(unsubscribe), captureCallSite(method), stop);
}

function reportLater(
  subject: Subject,
  outcome: Promise<Failure | undefined>,
  site: CallSite,
  stop?: () => void,
): Promise<boolean> {
  const result = outcome.then((failure) => !failure || report(subject, failure, site));
  return subject.block?.open ? subject.block.track(result) : watch(result, site, stop);
}
