import type { Look } from '@unflake/lib-polling';
import { captureCallSite } from '@unflake/lib-text';
import { formatDuration, parseDuration, type Duration } from '@unflake/lib-time';
import type { Condition } from '../checks/condition.ts';
import type { Poller } from '../checks/user-function.ts';
import { inTurn } from '@unflake/lib-control-flow';
import { failedError } from '../checks/errors.ts';
import { resolveSettings, type WaitOptions } from './options.ts';
import { valueOf, type WaitPlan } from '../checks/run-wait.ts';
import { checkUntil } from './until.ts';

/**
 * Checks that the condition holds from now on for the whole duration, and rejects at the first
 * look where it does not. A look that cannot tell starts the duration again, for which `timeout`
 * is the extra time allowed.
 */
export function consistently<T>(
  condition: Condition<T>,
  duration: Duration,
  options?: Omit<WaitOptions<T>, 'stableFor' | 'action'>,
): Promise<T>;
export function consistently<T>(
  fn: Poller<T>,
  duration: Duration,
  options?: Omit<WaitOptions<T>, 'stableFor' | 'action'>,
): Promise<T>;
export function consistently(
  awaited: unknown,
  duration: Duration,
  options?: WaitOptions,
): Promise<unknown> {
  const site = captureCallSite(consistently);
  const stableFor = parseDuration('The duration of consistently', duration);
  const given = resolveSettings('consistently', options, ['stableFor', 'action']);
  const check = checkUntil('consistently', awaited, options?.until);

  function onLook(look: Look<unknown>, elapsed: number): void {
    if (look.answer !== 'no') return;
    const headline = `Expected ${check.description} for ${formatDuration(stableFor)}, but it did not hold at ${formatDuration(elapsed)}.`;
    throw failedError(plan, headline, look);
  }
  const settings = { ...given, stableFor, timeout: stableFor + given.timeout };
  const plan: WaitPlan<unknown> = { check, settings, site, allowsNoBreak: true, hooks: { onLook } };
  return inTurn(() => valueOf(plan));
}
