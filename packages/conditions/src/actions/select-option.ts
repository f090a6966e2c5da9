import { checkOptions } from '@unflake/lib-input';
import { captureCallSite, truncate } from '@unflake/lib-text';
import type { Choice } from '../page/protocol.ts';
import { describeText, isText, toPattern, type Text } from '../targets/patterns.ts';
import type { Target } from '../targets/target.ts';
import { perform, type Action, type ActionOptions } from './perform.ts';

/** An option's text, or its value. */
export type OptionChoice = Text | { value: Text };

/**
 * Waits for the option of a `<select>`, or of the one that the match labels or wraps, and picks it.
 * An array gives the whole selection of a multiple one.
 */
export function selectOption(
  target: Target,
  choice: OptionChoice | readonly OptionChoice[],
  options?: ActionOptions,
): Promise<void> {
  const wanted = [choice].flat();
  const choices = wanted.map(toChoice);
  const names = wanted.map((one) =>
    isText(one) ? describeText(one) : `the value ${describeText(one.value)}`,
  );
  const action: Action = {
    caller: 'selectOption',
    site: captureCallSite(selectOption),
    goal: `let us choose ${truncate(names.join(', '), 300) || 'nothing'}`,
    intent: { to: 'select', choices },
    // No pointer can reach a native drop-down list, so the page script has picked the option already.
    send: () => Promise.resolve(),
  };
  return perform(target, action, options);
}

function toChoice(choice: unknown): Choice {
  if (isText(choice) || typeof choice !== 'object' || choice === null) {
    return { text: toPattern('The choice of selectOption, if not { value },', choice) };
  }
  checkOptions('The choice of selectOption', choice, ['value']);
  return {
    value: toPattern(
      'The value in selectOption',
      (choice as { value?: unknown }).value,
      (text) => text,
    ),
  };
}
