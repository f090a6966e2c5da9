import { inTurn, isControlFlowOn, joinFlow } from '@unflake/lib-control-flow';
import { isThenable } from '@unflake/lib-input';
import type { Timing } from '@unflake/lib-polling';
import { atCallSite, captureCallSite, plural, show, type CallSite } from '@unflake/lib-text';
import { abortReason, createAbortController, onAbort, throwIfAborted } from '@unflake/lib-time';
import { adopt } from '../adopt.ts';
import type { Matcher, Verdict } from '../matchers/matcher.ts';
import type { Failure } from '../messages/assertion-error.ts';
import { finishLater } from './finish-later.ts';
import { closeTicket } from './guard.ts';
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
  if (matcher.takesPromise && typeof actual === 'function' && isControlFlowOn()) {
    return assertCallInTurn(word, subject, negated, args);
  }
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
  const site = captureCallSite(method);
  const controller = createAbortController();
  const read = subject.actual as () => unknown;

  async function pollUntilAborted(): Promise<boolean> {
    throwIfAborted(timing.signal);
    const unsubscribe = onAbort(timing.signal, () => controller.abort(abortReason(timing.signal!)));
    const ours = { ...timing, signal: controller.signal };
    const failure = await pollMatcher(read, ours, matcher, negated, args).finally(unsubscribe);
    return !failure || report(subject, failure, site);
  }

  return finishLater(inTurn(pollUntilAborted), subject.block, site, () => controller.abort());
}

/** Under the control flow, the function is called after the commands that were sent before it. */
function assertCallInTurn(
  { matcher, method }: Word,
  subject: Subject,
  negated: boolean,
  args: unknown[],
): Promise<boolean> {
  const site = captureCallSite(method);
  const assertion = inTurn(async () => {
    const failure = conclude(
      await judge(matcher, subject.actual, args),
      negated,
      subject.actual,
      args,
    );
    return !failure || report(subject, failure, site);
  });
  return finishLater(assertion, subject.block, site);
}

function reportLater(
  subject: Subject,
  outcome: Promise<Failure | undefined>,
  site: CallSite,
): Promise<boolean> {
  const assertion = outcome.then((failure) => !failure || report(subject, failure, site));
  return finishLater(joinFlow(assertion), subject.block, site);
}
