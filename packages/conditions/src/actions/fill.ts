import type { Refusal } from '@unflake/lib-drivers';
import { captureCallSite, quote } from '@unflake/lib-text';
import { verdict } from '../checks/check.ts';
import { stringMatcher, type ExpectedText } from '../conditions/expected.ts';
import { normalise } from '../page/normalise.ts';
import type { Target } from '../targets/target.ts';
import type { Hands } from './attempt.ts';
import { KEY_CHARACTER } from './keys.ts';
import { perform, type Action, type ActionOptions } from './perform.ts';

export interface FillOptions extends ActionOptions {
  /** What a field that reformats its text, such as a phone mask, holds in the end. */
  becomes?: ExpectedText;
}

// Beyond this, a key for each character is slow and shows nothing new.
const MOST_KEYS = 100;
// A field may get its value back from the app's state a moment later.
const TIME_TO_SHOW = 400;

/**
 * Replaces the content of a field, or of the one that the match labels or wraps, once it is visible,
 * enabled and editable. It resolves when the field holds the text, and types again until then.
 * For a field that may be wiped long after, wait for `settled` first or pass `stableFor`.
 * @param text never read as key names. `''` clears. A date, time or colour is given as its `value`.
 */
export function fill(target: Target, text: string, options?: FillOptions): Promise<void> {
  // The message leaves out what arrived, which may be a password.
  if (typeof text !== 'string')
    throw new TypeError(`The text of fill must be a string, but its type is ${typeof text}.`);
  const typed = text.replace(/\r\n?/g, '\n');
  const becomes =
    options?.becomes === undefined ? undefined : stringMatcher('becomes', options.becomes);
  const action: Action = {
    caller: 'fill',
    site: captureCallSite(fill),
    goal: 'take the text',
    intent: { to: 'fill', text: typed },
    ownOptions: ['becomes'],
    // A field that loses keys, as one that re-renders at each does, gets the text in one piece next.
    send: (hands, round) => enter(hands, typed, round % 2 === 0 ? MOST_KEYS : 0),
    result: {
      patience: TIME_TO_SHOW,
      judge(field) {
        if (!('value' in field)) throw new Error('The page read no field.');
        const holds = becomes?.matches(field.value) ?? isSameText(field, typed);
        if (field.isSecret)
          return verdict(holds, 0, `a password field that holds ${holds ? 'the' : 'another'} text`);
        return verdict(
          holds,
          0,
          holds
            ? quote(field.value)
            : `${quote(field.value)}, not ${becomes?.description ?? quote(typed)}`,
        );
      },
    },
  };
  return perform(target, action, options);
}

function isSameText({ value, isRich }: { value: string; isRich: boolean }, typed: string): boolean {
  return isRich ? normalise(value) === normalise(typed) : value === typed;
}

/** The old content is selected. The end of the text goes by real keys, as far back as keys can give it. */
async function enter(hands: Hands, text: string, mostKeys: number): Promise<Refusal> {
  if (text === '') return void (await hands.input.chord(['Delete']));
  let split = text.length;
  while (split > 0 && text.length - split < mostKeys && KEY_CHARACTER.test(text[split - 1]!))
    split--;
  const refusal = split > 0 ? await hands.insert(text.slice(0, split)) : undefined;
  if (refusal === undefined && split < text.length) await hands.input.type(text.slice(split));
  return refusal;
}
