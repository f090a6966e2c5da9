import type { Modifier, Press } from '@unflake/lib-drivers';
import { badInput, checkInteger } from '@unflake/lib-input';
import { captureCallSite } from '@unflake/lib-text';
import type { Target } from '../targets/target.ts';
import { isModifier } from './keys.ts';
import { perform, type Action, type ActionOptions } from './perform.ts';

export interface ClickOptions extends ActionOptions {
  button?: 'left' | 'middle' | 'right';
  /** 2 for a double click. */
  count?: number;
  /** The keys to hold down. */
  modifiers?: readonly Modifier[];
}

/**
 * Scrolls to the first visible match and clicks it, once it is enabled, still and uncovered. A press
 * that would reach anything else is stopped in the page and tried again, so the app gets one click or none.
 */
export function click(target: Target, options?: ClickOptions): Promise<void> {
  const press = toPress(options ?? {});
  const action: Action = {
    caller: 'click',
    site: captureCallSite(click),
    goal: 'take a click',
    intent: { to: 'click', count: press.count, isPrimary: press.button === 'left' },
    ownOptions: ['button', 'count', 'modifiers'],
    send: ({ input, aim }) => input.click(aim, press),
  };
  return perform(target, action, options);
}

function toPress({ button = 'left', count = 1, modifiers = [] }: ClickOptions): Press {
  if (!['left', 'middle', 'right'].includes(button))
    throw badInput('button', '"left", "middle" or "right"', button);
  checkInteger('count', count, 1);
  if (count > 3)
    throw badInput('count', 'at most 3, where browsers stop counting', count, RangeError);
  if (!Array.isArray(modifiers)) throw badInput('modifiers', 'an array', modifiers);
  for (const key of modifiers) {
    if (!isModifier(key))
      throw badInput('Each of modifiers', '"Alt", "Control", "Meta" or "Shift"', key);
  }
  return { button, count, modifiers: [...new Set<Modifier>(modifiers)] };
}
