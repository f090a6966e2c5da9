import { badInput } from '@unflake/lib-input';
import { captureCallSite } from '@unflake/lib-text';
import { verdict } from '../checks/check.ts';
import type { Target } from '../targets/target.ts';
import { perform, type Action, type ActionOptions } from './perform.ts';

const NAMES = { true: 'checked', false: 'unchecked', mixed: 'partly checked' };

/**
 * Sets a checkbox, radio button or switch, native or ARIA, or the one that the match labels or wraps.
 * It clicks at most once, only if needed, and waits for the state to follow.
 */
export function setChecked(
  target: Target,
  checked: boolean,
  options?: ActionOptions,
): Promise<void> {
  if (typeof checked !== 'boolean')
    throw badInput('The second argument of setChecked', 'true or false', checked);
  const action: Action = {
    caller: 'setChecked',
    site: captureCallSite(setChecked),
    goal: `be ${NAMES[`${checked}`]}`,
    intent: { to: 'check', checked },
    send: ({ input, aim }) => input.click(aim, { button: 'left', count: 1, modifiers: [] }),
    result: {
      patience: Infinity,
      judge(control) {
        const state = 'checked' in control && control.checked;
        return verdict(state === checked, state, `${NAMES[`${state}`]} after one click`);
      },
    },
  };
  return perform(target, action, options);
}
