import type { Lifetime } from '@unflake/lib-drivers';
import type { Look } from '@unflake/lib-polling';
import type { Elements } from '../targets/elements.ts';
import type { Probe } from '../targets/probe.ts';
import type { Reading } from '../targets/read-probe.ts';

/** The branches of a condition that held before the wait's action, and have held ever since. */
export interface LeftOvers {
  isBefore: boolean;
  branches: Set<object>;
}

export interface CheckContext {
  signal: AbortSignal;
  lifetime: Lifetime;
  read(probe: Probe): Promise<Reading>;
  /** Whether an error from the user's function means "could not tell". */
  ignores(error: unknown): boolean | Promise<boolean>;
  /** Whether the wait's action is under way. */
  isActing: boolean;
  /** The milliseconds since the wait began. */
  waited: number;
  /** The milliseconds that the wait has left for the condition to begin to hold. */
  timeLeft: number;
  /** Only in a wait that has an action. */
  leftOvers?: LeftOvers;
}

/** Looks for the likely cause of a miss. It is called only once the wait has failed. */
export type Hint = () => Promise<string | undefined>;

export type Finding<T> = Look<T> & {
  /** The condition holds on something that was not there before the wait's action. */
  isNew?: boolean;
  /** A dialog is open, and may be holding up the wait's action. */
  isDialog?: boolean;
  /** The value comes from a password field, and must not be shown. */
  isSecret?: boolean;
  hint?: Hint;
};

/** The implementation behind a `Condition`. */
export interface Check<T> {
  /** Completes "waiting for …". */
  description: string;
  probes: readonly Probe[];
  /** The elements or page that it is about, for a check that has no probe. */
  subject?: Elements;
  /** Whether the answer depends on the probes alone, so that the page can wake the wait. */
  isPageOnly: boolean;
  /** Whether it holds because something is missing, and so also on a page that has yet to show it. */
  isAbsence?: boolean;
  look(context: CheckContext): Promise<Finding<T>>;
}

/** The probes of a check that combines several others. */
export function sourcesOf(checks: Check<unknown>[]): Pick<Check<unknown>, 'probes' | 'isPageOnly'> {
  return {
    probes: checks.flatMap((check) => check.probes),
    isPageOnly: checks.every((check) => check.isPageOnly),
  };
}

export function subjectsOf({ subject, probes }: Check<unknown>): Elements[] {
  return subject ? [subject] : probes.map(({ elements }) => elements);
}

export function verdict<T>(holds: boolean, value: T, seen: string): Finding<T> {
  return holds ? { answer: 'yes', value, seen } : { answer: 'no', value, seen };
}
