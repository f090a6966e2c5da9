import { display } from '@unflake/lib-equality';
import { isThenable } from '@unflake/lib-input';
import { adopt } from '../adopt.ts';
import { explainComparison } from '../messages/differences.ts';
import {
  checkDescription,
  claimOf,
  compareProperties,
  fitsClassAndMessage,
  type Part,
} from './error-description.ts';
import { expectedTo, verdictWithReason, wrongKind, type Matcher, type Verdict } from './matcher.ts';

const WORDS = {
  throw: { subject: 'the function', failed: 'it threw', succeeded: 'it returned' },
  reject: { subject: 'the promise', failed: 'it rejected with', succeeded: 'it resolved to' },
};

function judgeEnding(
  verb: keyof typeof WORDS,
  description: Part[],
  ending: 'failed' | 'succeeded',
  outcome: unknown,
): Verdict {
  const words = WORDS[verb];
  const explain = (negated: boolean): string =>
    `${expectedTo(words.subject, negated, claimOf(verb, description))}, but ${words[ending]} ${display(outcome)}.`;
  if (ending === 'succeeded') return { answer: 'no', explain };
  // Some other error must not pass `not.throw(TypeError)`: it would be swallowed.
  const properties = compareProperties(outcome, description);
  if (properties && properties.answer !== 'yes') {
    const withDifferences = (negated: boolean): string =>
      `${explain(negated)} Comparing its properties ${explainComparison(properties)}`;
    return { answer: 'unknown', explain: withDifferences, cause: outcome };
  }
  const answer = fitsClassAndMessage(outcome, description) ? 'yes' : 'unknown';
  return { answer, explain, cause: outcome };
}

export const throws: Matcher = {
  arity: [0, 2],
  check: (...description: unknown[]) => checkDescription('throw', description),
  judge(actual: unknown, ...description: Part[]) {
    const claim = (): string => claimOf('throw', description);
    if (typeof actual !== 'function') return wrongKind(actual, claim, 'a function');
    let result: unknown;
    try {
      result = (actual as () => unknown)();
    } catch (error) {
      return judgeEnding('throw', description, 'failed', error);
    }
    if (isThenable(result)) {
      result.then(undefined, () => {});
      const reason = 'it returned a promise; use reject, and await it';
      return verdictWithReason('unknown', actual, claim, () => reason);
    }
    if (/Generator\]$/.test(Object.prototype.toString.call(result))) {
      const reason = 'it returned a generator, whose body has not run';
      return verdictWithReason('unknown', actual, claim, () => reason);
    }
    return judgeEnding('throw', description, 'succeeded', result);
  },
};

export const reject: Matcher = {
  arity: [0, 2],
  takesPromise: true,
  check: (...description: unknown[]) => checkDescription('reject', description),
  judge(actual: unknown, ...description: Part[]) {
    const claim = (): string => claimOf('reject', description);
    let promise = actual;
    try {
      if (typeof actual === 'function' && !isThenable(actual))
        promise = (actual as () => unknown)();
    } catch (cause) {
      const reason = (): string => `it threw ${display(cause)} before it returned a promise`;
      return { ...verdictWithReason('unknown', actual, claim, reason), cause };
    }
    if (!isThenable(promise)) return wrongKind(promise, claim, 'a promise');
    return adopt(promise).then(
      (value) => judgeEnding('reject', description, 'succeeded', value),
      (error) => judgeEnding('reject', description, 'failed', error),
    );
  },
};
