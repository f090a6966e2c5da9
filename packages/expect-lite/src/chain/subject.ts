import type { Timing } from '@unflake/lib-polling';
import { escapeInvisible, truncate, type CallSite } from '@unflake/lib-text';
import type { Verdict } from '../matchers/matcher.ts';
import { assertionError, type Failure } from '../messages/assertion-error.ts';
import type { Ticket } from './guard.ts';
import type { SoftBlock } from './soft-block.ts';

/** What `expect` or `expect.poll` was given. */
export interface Subject {
  /** For a poll, the function that reads the value. */
  actual: unknown;
  label: string | undefined;
  timing: Timing | undefined;
  block: SoftBlock | undefined;
  ticket: Ticket | undefined;
}

export function passes({ answer }: Verdict, negated: boolean): boolean {
  return answer === (negated ? 'no' : 'yes');
}

export function failureOf(
  found: Verdict,
  negated: boolean,
  actual: unknown,
  args: unknown[],
): Failure {
  const expected = 'expected' in found ? found.expected : args[0];
  return { message: found.explain(negated), actual, expected, cause: found.cause };
}

/** Throws, unless a soft block collects the failure. */
export function report(
  { label, block }: Pick<Subject, 'label' | 'block'>,
  failure: Failure,
  site: CallSite,
): false {
  const prefix = label ? `${escapeInvisible(truncate(label, 300))}: ` : '';
  const error = assertionError({ ...failure, message: prefix + failure.message }, site);
  if (!block?.open) throw error;
  block.failures.push(error);
  return false;
}
