import { isThenable } from '@unflake/lib-input';
import {
  explainFailure,
  poll,
  type Look,
  type LookContext,
  type Timing,
} from '@unflake/lib-polling';
import { plural, show } from '@unflake/lib-text';
import { formatDuration, untilAborted, type Duration } from '@unflake/lib-time';
import { adopt } from '../adopt.ts';
import type { Matcher } from '../matchers/matcher.ts';
import type { Failure } from '../messages/assertion-error.ts';
import { failureOf, passes } from './subject.ts';

export interface PollOptions {
  /** 5 s by default, times `UNFLAKE_TIMEOUT_SCALE`. */
  timeout?: Duration;
  /** The pause between looks: 50 ms by default. Of a list, the last entry repeats. */
  interval?: Duration | readonly Duration[];
  /** How long the matcher must pass without a break. */
  stableFor?: Duration;
  /** Ends the poll with the signal's reason. */
  signal?: AbortSignal;
  /** Starts the failure message. */
  message?: string;
}

/** @returns the failure, if the matcher did not pass in time */
export async function pollMatcher(
  read: (context: LookContext) => unknown,
  timing: Timing,
  matcher: Matcher,
  negated: boolean,
  args: unknown[],
): Promise<Failure | undefined> {
  let lastMiss: Failure | undefined;

  async function look(context: LookContext): Promise<Look<undefined>> {
    try {
      let actual = read(context);
      if (isThenable(actual) && !matcher.takesPromise) {
        actual = await untilAborted(adopt(actual), context.signal);
      }
      const judged = matcher.judge(actual as never, ...(args as never[]));
      const found = isThenable(judged) ? await untilAborted(judged, context.signal) : judged;
      const passed = passes(found, negated);
      const seen = Object(actual) === actual ? (passed ? 'passed' : 'failed') : show(actual, 60);
      if (passed) return { answer: 'yes', value: undefined, seen };
      // Explained now, because the value may have changed by the time the poll ends.
      lastMiss = failureOf(found, negated, actual, args);
      return { answer: 'no', seen };
    } catch (cause) {
      lastMiss = { message: `The last look threw ${show(cause)}.`, expected: args[0], cause };
      return { answer: 'unknown', seen: `threw ${show(cause, 60)}` };
    }
  }

  const outcome = await poll(look, timing);
  if (outcome.held) return undefined;
  const { history, elapsed } = outcome;
  const timeline = history.timeline();
  const lines = [
    `Timed out after ${formatDuration(elapsed)} and ${plural(history.looks, 'look')}.`,
    ...(lastMiss ? [lastMiss.message] : []),
    ...explainFailure(outcome, timing.stableFor),
    ...(timeline.includes(' → ') ? [`Seen: ${timeline}`] : []),
  ];
  return { expected: args[0], ...lastMiss, message: lines.join('\n') };
}
