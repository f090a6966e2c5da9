import { display, type Answer, type Findings } from '@unflake/lib-equality';
import { explainComparison } from '../messages/differences.ts';

export interface Verdict {
  answer: Answer;
  /** Only called for a failure. */
  explain: (negated: boolean) => string;
  /** For the error, where it is not the matcher's first argument. */
  expected?: unknown;
  cause?: unknown;
}

export interface Matcher {
  /** The least and the most arguments. Custom matchers have none, and take what they are given. */
  arity?: readonly [number, number];
  /** Throws for bad arguments, before any promise is awaited or any poll begins. */
  check?: (...args: never[]) => void;
  judge: (actual: never, ...args: never[]) => Verdict | Promise<Verdict>;
  /** It gets a promise as it is, not the promise's value. */
  takesPromise?: boolean;
  /** Its type cannot say that `judge` is async, so it may only be where the caller awaits anyway. */
  refuseAsync?: string;
}

export function expectedTo(subject: string, negated: boolean, claim: string): string {
  return `Expected ${subject} ${negated ? 'not to' : 'to'} ${claim}`;
}

/** "Expected 1 to be greater than 2." */
export function verdict(holds: boolean, actual: unknown, claim: () => string): Verdict {
  return {
    answer: holds ? 'yes' : 'no',
    explain: (negated) => `${expectedTo(display(actual), negated, claim())}.`,
  };
}

/** "Expected null to be less than 1, but it is not a number." */
export function verdictWithReason(
  answer: Answer,
  actual: unknown,
  claim: () => string,
  reason: () => string,
): Verdict {
  return {
    answer,
    explain: (negated) => `${expectedTo(display(actual), negated, claim())}, but ${reason()}.`,
  };
}

/** A value of the wrong kind fails with and without `not`. */
export function wrongKind(actual: unknown, claim: () => string, kind: string): Verdict {
  return verdictWithReason('unknown', actual, claim, () => `it is not ${kind}`);
}

/** Lists only what differs. `summary` is the claim without the expected value. */
export function comparisonVerdict(
  comparison: Findings,
  actual: unknown,
  claim: () => string,
  summary: string,
): Verdict {
  if (comparison.answer === 'yes') return verdict(true, actual, claim);
  return {
    answer: comparison.answer,
    explain: (negated) =>
      `${expectedTo('the value', negated, summary)}, but ${explainComparison(comparison)}`,
  };
}
