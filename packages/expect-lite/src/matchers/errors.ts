import { badInput, isThenable } from '@unflake/lib-input';
import { adopt } from '../adopt.ts';
import { isClass, isInstance, type Class } from '../equality/classes.ts';
import { isPattern, matchesPattern } from '../equality/pattern.ts';
import { display } from '../messages/display.ts';
import { expectedTo, verdictWithReason, wrongKind, type Matcher, type Verdict } from './matcher.ts';

/** A string is a part of the message. */
export type ErrorDescription =
  [] | [message: string | RegExp] | [type: Class, message?: string | RegExp];

type Part = Class | string | RegExp;

function checkDescription(name: string, description: unknown[]): void {
  const [first, second] = description;
  // Every message includes the empty string.
  const isMessage = (value: unknown): boolean =>
    isPattern(value) || (typeof value === 'string' && value !== '');
  if (description.length === 2) {
    if (!isClass(first)) throw badInput(`The first of two arguments of ${name}`, 'a class', first);
    if (!isMessage(second)) {
      throw badInput(`The message of ${name}`, 'some text or a RegExp', second);
    }
  } else if (description.length === 1 && !isClass(first) && !isMessage(first)) {
    throw badInput(`The argument of ${name}`, 'a class, some text or a RegExp', first);
  }
}

function fits(error: unknown, description: Part[]): boolean {
  const message = typeof error === 'string' ? error : (error as Partial<Error> | null)?.message;
  return description.every((part) => {
    if (isClass(part)) return isInstance(error, part);
    if (typeof message !== 'string') return false;
    return typeof part === 'string' ? message.includes(part) : matchesPattern(message, part);
  });
}

function claimOf(verb: string, description: Part[]): string {
  const parts = description.map((part) => {
    if (isClass(part)) return part.name;
    return `with a message ${isPattern(part) ? 'matching' : 'containing'} ${display(part)}`;
  });
  return [verb, ...parts].join(' ');
}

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
  return { answer: fits(outcome, description) ? 'yes' : 'unknown', explain, cause: outcome };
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
