import { isDeepStrictEqual } from 'node:util';
import { checkFunction } from '@unflake/lib-input';
import { captureCallSite, show } from '@unflake/lib-text';
import {
  describeFunction,
  functionCheck,
  requirePoller,
  type Poller,
} from '../checks/user-function.ts';
import { inTurn } from '@unflake/lib-control-flow';
import { resolveSettings, type WaitOptions } from './options.ts';
import { valueOf } from '../checks/run-wait.ts';

/**
 * Reads a baseline, runs the action once, and waits until the reading differs by structure.
 * Resolves with the new value. Each of the three steps has the timeout to itself.
 */
export function waitForChange<T>(
  read: Poller<T>,
  action: Poller<unknown>,
  options?: WaitOptions<T>,
): Promise<T> {
  const site = captureCallSite(waitForChange);
  requirePoller('The first argument of waitForChange', read);
  checkFunction('The action of waitForChange', action);
  const settings = resolveSettings('waitForChange', options);
  const { until } = options ?? {};
  const subject = describeFunction(read);

  function once<V>(
    fn: Poller<V>,
    description: string,
    ignores: typeof settings.ignores,
  ): Promise<V> {
    const { timeout, interval, signal, message } = settings;
    const check = functionCheck(fn, () => true, description);
    return valueOf({
      check,
      site,
      settings: { timeout, interval, stableFor: 0, signal, message, ignores },
    });
  }

  return inTurn(async () => {
    const baseline = await once(read, `a first value from ${subject}`, settings.ignores);
    const act: Poller<void> = async (context) => void (await action(context));
    await once(act, `${describeFunction(action)} to finish`, () => false);
    const hasChanged = (value: T): unknown =>
      !isDeepStrictEqual(value, baseline) && (until === undefined || until(value));
    const description = `${subject} to change from ${show(baseline)}`;
    return valueOf({ check: functionCheck(read, hasChanged, description), settings, site });
  });
}
