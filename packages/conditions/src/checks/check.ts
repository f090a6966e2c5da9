import type { Look } from '@unflake/lib-polling';
import type { Lifetime } from '../drivers/driver.ts';
import type { Reading } from '../targets/page-reader.ts';
import type { Probe } from '../targets/probe.ts';

export interface CheckContext {
  signal: AbortSignal;
  lifetime: Lifetime;
  read(probe: Probe): Promise<Reading>;
  /** Whether an error from the user's function means "could not tell". */
  ignores(error: unknown): boolean;
}

/** The inside of a condition. */
export interface Check<T> {
  /** Completes "waiting for …". */
  description: string;
  probes: readonly Probe[];
  /** Whether the answer depends on the probes alone, so that the page can wake the wait. */
  isPageOnly: boolean;
  look(context: CheckContext): Promise<Look<T>>;
}

/** What a check that is made of others takes over from them. */
export function sourcesOf(checks: Check<unknown>[]): Pick<Check<unknown>, 'probes' | 'isPageOnly'> {
  return {
    probes: checks.flatMap((check) => check.probes),
    isPageOnly: checks.every((check) => check.isPageOnly),
  };
}

export function verdict<T>(holds: boolean, value: T, seen: string): Look<T> {
  return holds ? { answer: 'yes', value, seen } : { answer: 'no', value, seen };
}
