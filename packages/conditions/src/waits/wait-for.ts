import { captureCallSite } from '@unflake/lib-text';
import type { Condition } from '../checks/condition.ts';
import { checkInside, type Poller } from '../checks/user-function.ts';
import type { Truthy, UntypedCondition } from '../conditions/combine.ts';
import { inTurn } from '@unflake/lib-control-flow';
import { resolveSettings, type WaitOptions } from './options.ts';
import { valueOf } from '../checks/run-wait.ts';
import { checkUntil } from './until.ts';

/**
 * Waits until the condition holds, or the function returns something truthy, and resolves with the
 * value that it saw. An error from the function ends the wait, unless `ignore` accepts it.
 */
export function waitFor<T>(condition: Condition<T>, options?: WaitOptions<T>): Promise<T>;
export function waitFor<T>(
  fn: Poller<T>,
  options: WaitOptions<T> & { until: (value: T) => unknown },
): Promise<T>;
export function waitFor<T>(fn: Poller<T>, options?: WaitOptions<T>): Promise<Truthy<T>>;
export function waitFor(condition: UntypedCondition, options?: WaitOptions): Promise<unknown>;
export function waitFor(awaited: unknown, options?: WaitOptions): Promise<unknown> {
  const site = captureCallSite(waitFor);
  const settings = resolveSettings('waitFor', options);
  const check = checkUntil('waitFor', awaited, options?.until);
  return inTurn(() => valueOf({ check, settings, site }));
}

/**
 * Calls the function until it neither throws nor returns `false`, and resolves with its result.
 * With `ignore`, only those errors are retried.
 */
export function eventually<T>(assertion: Condition<T>, options?: WaitOptions<T>): Promise<T>;
export function eventually<T>(assertion: Poller<T>, options?: WaitOptions<T>): Promise<T>;
export function eventually(assertion: unknown, options?: WaitOptions): Promise<unknown> {
  const site = captureCallSite(eventually);
  const settings = resolveSettings('eventually', options);
  if (options?.ignore === undefined) settings.ignores = () => true;
  settings.quotesLastError = !checkInside(assertion);
  const check = checkUntil('eventually', assertion, options?.until, (value) => value !== false);
  return inTurn(() => valueOf({ check, settings, site }));
}
