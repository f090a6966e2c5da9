import type { StepListener } from '@unflake/lib-steps';
import type { Pending } from '@unflake/lib-tracker/protocol';
import type { Settings } from './options.ts';

/** What one process has done. A run's summary adds up those of its processes. */
export interface Tally {
  steps: number;
  waits: number;
  waited: number;
  slept: number;
  /** The part of the sleeps in which nothing was pending. */
  idleSleep: number;
  /** What outlasted the patience. */
  unsettled: Pending[];
}

interface State {
  settings?: Settings;
  listener?: StepListener;
  /** How many `withoutSteady` blocks are open. */
  pauses: number;
  tally: Tally;
  /** The keys of work that is not waited for again. */
  givenUp: Set<string>;
  /** Says what the latest check waited for, until the test acts again. */
  note?: string;
  /** For the test runner's own part. */
  onStep?: () => void;
  beforeWait?: () => void;
  afterWait?: (ms: number) => void;
}

/** The ESM and CommonJS builds share it, since a config and a test may each load another. */
export function state(): State {
  return ((globalThis as Record<symbol, State | undefined>)[Symbol.for('@unflake/steady/state')] ??=
    {
      pauses: 0,
      tally: { steps: 0, waits: 0, waited: 0, slept: 0, idleSleep: 0, unsettled: [] },
      givenUp: new Set(),
    });
}
