import type { Answer, Finding, Place, Step } from './findings.ts';

export const UNAWAITED = 'it is a promise; await it first';

/** What a walk over two values has found. */
export interface Findings {
  readonly answer: Answer;
  /** The first few of `differenceCount`. */
  readonly differences: readonly Finding[];
  readonly differenceCount: number;
  /** The first place that could not be compared. */
  readonly doubt: { place: Place; reason: string } | undefined;
}

/** Counts that a walk shares with its trials. */
export interface Tally {
  /** How many objects were reached through getters, far from the top. */
  deepGetters: number;
  placeholders: number;
}

/** A walk over two values, as the rule for each kind of value sees it. */
export interface Walk extends Findings {
  /** A trial only needs an answer, so it stops at the first difference. */
  readonly isTrial: boolean;
  /** Nothing more needs to be looked at. */
  readonly settled: boolean;
  readonly tally: Tally;
  /** Compares two values that must be equal for the whole to be. */
  visit(actual: unknown, expected: unknown, parent: Place, step?: Step): void;
  /** Compares two values on the side: they may differ without making the whole differ. */
  trial(actual: unknown, expected: unknown): Findings;
  differ(finding: Finding): void;
  /** Takes back the differences after the first `count`, for one that sums them up. */
  keepDifferences(count: number): void;
  cannotTell(place: Place, reason: string): void;
}
