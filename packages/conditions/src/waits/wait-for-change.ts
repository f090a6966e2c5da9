import { inTurn, runAction } from '@unflake/lib-control-flow';
import { compare, snapshot } from '@unflake/lib-equality';
import { checkFunction } from '@unflake/lib-input';
import type { Look } from '@unflake/lib-polling';
import { captureCallSite, escapeInvisible, show } from '@unflake/lib-text';
import type { Check } from '../checks/check.ts';
import { valueOf } from '../checks/run-wait.ts';
import {
  describeFunction,
  functionCheck,
  requirePoller,
  type Poller,
} from '../checks/user-function.ts';
import { resolveSettings, type WaitOptions } from './options.ts';

/** Taken as soon as the value is read, because the action may change that very object. */
interface Baseline {
  copy: unknown;
  shown: string;
}

/**
 * Reads a baseline, runs the action once, and waits until the reading differs by structure.
 * Resolves with the new value. Each of the three steps has the timeout to itself.
 *
 * Functions in the value do not count. State that cannot be seen, such as a `#private` field with no
 * getter, never counts as changed, and the failure says so.
 */
export function waitForChange<T>(
  read: Poller<T>,
  action: Poller<unknown>,
  options?: Omit<WaitOptions<T>, 'action'>,
): Promise<T> {
  const site = captureCallSite(waitForChange);
  requirePoller('The first argument of waitForChange', read);
  checkFunction('The action of waitForChange', action);
  const settings = resolveSettings('waitForChange', options, ['action']);
  const plain = { ...settings, stableFor: 0, failIf: undefined, onProgress: undefined };

  async function readBaseline(): Promise<Baseline> {
    let baseline: Baseline | undefined;
    const keep = (value: T): Baseline => (baseline = { copy: snapshot(value), shown: show(value) });
    const check = functionCheck(read, keep, `a first value from ${describeFunction(read)}`);
    await valueOf({ check, site, settings: plain });
    return baseline!;
  }

  async function act(): Promise<void> {
    const run: Poller<void> = async (context) => void (await runAction(() => action(context)));
    const check = functionCheck(run, () => true, `${describeFunction(action)} to finish`);
    await valueOf({ check, site, settings: { ...plain, ignores: () => false } });
  }

  return inTurn(async () => {
    const baseline = await readBaseline();
    await act();
    return valueOf({ check: changeCheck(read, baseline, options?.until), settings, site });
  });
}

function changeCheck<T>(
  read: Poller<T>,
  baseline: Baseline,
  until: (value: T) => unknown = () => true,
): Check<T> {
  let doubt: string | undefined;

  function hasChanged(value: T): unknown {
    const found = compare(snapshot(value), baseline.copy);
    doubt = found.answer === 'unknown' ? found.doubt?.reason : undefined;
    return found.answer === 'no' && until(value);
  }

  const description = `${describeFunction(read)} to change from ${baseline.shown}`;
  const check = functionCheck(read, hasChanged, description);
  return {
    ...check,
    async look(context): Promise<Look<T>> {
      const look = await check.look(context);
      if (look.answer !== 'no' || doubt === undefined) return look;
      const seen = `${look.seen}, but cannot tell whether it changed: ${escapeInvisible(doubt)}`;
      return { answer: 'unknown', seen };
    },
  };
}
