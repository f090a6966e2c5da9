import { timeoutScale } from '@unflake/lib-polling';
import { captureCallSite } from '@unflake/lib-text';
import { subjectsOf } from '../checks/check.ts';
import type { Condition } from '../checks/condition.ts';
import type { Poller } from '../checks/user-function.ts';
import { inTurn } from '@unflake/lib-control-flow';
import { timeoutError } from '../checks/errors.ts';
import { resolveSettings, type WaitOptions } from './options.ts';
import { runWait, type WaitPlan } from '../checks/run-wait.ts';
import { checkUntil } from './until.ts';

// `holds` is usually given a short timeout, which a single look at a busy browser can exceed.
const TIME_TO_ANSWER = 1000;

/**
 * Like `waitFor`, but resolves with whether the condition held in time. It still rejects when it
 * could not tell, because `false` would be a guess.
 */
export function holds<T>(condition: Condition<T>, options?: WaitOptions<T>): Promise<boolean>;
export function holds<T>(fn: Poller<T>, options?: WaitOptions<T>): Promise<boolean>;
export function holds(awaited: unknown, options?: WaitOptions): Promise<boolean> {
  const site = captureCallSite(holds);
  const settings = resolveSettings('holds', options);
  const check = checkUntil('holds', awaited, options?.until);
  const looksOnce = settings.timeout === 0 && !settings.action && subjectsOf(check).length > 0;
  const hooks = { lookAllowance: TIME_TO_ANSWER * timeoutScale() };
  const plan: WaitPlan<unknown> = {
    check,
    settings,
    site,
    hooks,
    kind: looksOnce ? 'read' : undefined,
  };
  return inTurn(async () => {
    const outcome = await runWait(plan);
    if (outcome.held) return true;
    const { last, lastMiss } = outcome.history;
    // If `stableFor` was not reached, the answer is false only if the condition was seen to fail.
    const isKnown = last?.answer === 'no' || (last?.answer === 'yes' && lastMiss?.answer === 'no');
    if (isKnown && outcome.unfinishedFor === undefined && !outcome.isCutShort) return false;
    throw await timeoutError(plan, outcome);
  });
}
