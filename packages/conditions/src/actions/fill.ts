import type { Refusal } from '@unflake/lib-drivers';
import { captureCallSite, quote } from '@unflake/lib-text';
import { now } from '@unflake/lib-time';
import { verdict } from '../checks/check.ts';
import { stringMatcher, type ExpectedText } from '../conditions/expected.ts';
import type { Verdict } from '../page/protocol.ts';
import type { Target } from '../targets/target.ts';
import type { Hands } from './attempt.ts';
import { KEY_CHARACTER } from './keys.ts';
import { perform, type Action, type ActionOptions } from './perform.ts';

export interface FillOptions extends ActionOptions {
  /** What a field that reformats its text, such as a phone mask, holds in the end. */
  becomes?: ExpectedText;
}

// Only this many characters are typed as keys. More would be slow, and would test nothing new.
const MOST_KEYS = 100;
// A field may get its value back from the app's state a moment later.
const TIME_TO_SHOW = 400;
// One command of keys should take about this long.
const TIME_FOR_KEYS = 150;
const MOST_KEYS_AT_ONCE = 10;
// A text like this may be a one-time code, which an app can submit with no sign that we could see.
const CODE = /^(?=.*\d)[\dA-Z]{4,8}$/;

const SENT_ONCE =
  'It was typed only once, since the app may have acted on it. If the field is meant to change, pass what it holds in the end as "becomes".';

/**
 * Replaces the content of a field, or of the one that the match labels or wraps, once it is visible,
 * enabled and editable. It resolves when the field holds the text. If the field has lost it, it types
 * again, unless the app may have acted on it, as by submitting a code or making a tag.
 * For a field that may be wiped long after, wait for `settled` first or pass `stableFor`.
 * @param text never read as key names. `''` clears. A date, time or colour is given as its `value`.
 */
export function fill(target: Target, text: string, options?: FillOptions): Promise<void> {
  // The message leaves out the value, which may be a password.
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
    // Every second round inserts the text in one piece, for a field that loses keys by rendering again.
    send: (hands, round) => enter(hands, typed, round % 2 === 0 ? MOST_KEYS : 0),
    result: {
      patience: CODE.test(typed) ? Infinity : TIME_TO_SHOW,
      judge(field) {
        if (!('value' in field)) throw new Error('The page read no field.');
        if (field.wasTaken) this.patience = Infinity;
        const holds = becomes?.matches(field.value) ?? field.hasText;
        const shown = `${quote(field.value)}${holds ? '' : `, not ${becomes?.description ?? quote(typed)}`}`;
        const secret = `a password field that holds ${holds ? 'the' : 'another'} text`;
        const hint = this.patience === Infinity && !becomes ? SENT_ONCE : undefined;
        return {
          ...verdict(holds, 0, field.isSecret ? secret : shown),
          hint: () => Promise.resolve(hint),
        };
      },
    },
  };
  return perform(target, action, options);
}

/** Replaces the selected content. The end of the text is typed with real keys, and the rest is inserted. */
async function enter(hands: Hands, text: string, mostKeys: number): Promise<Refusal> {
  if (text === '') return void (await hands.input.chord(['Delete']));
  let split = text.length;
  while (split > 0 && text.length - split < mostKeys && KEY_CHARACTER.test(text[split - 1]!))
    split--;
  const inserted =
    split > 0 ? await hands.ask<Verdict>({ do: 'insert', text: text.slice(0, split) }) : {};
  if (inserted && inserted.missed === undefined) await type(hands, text.slice(split));
  return inserted?.missed;
}

/** Keys that were sent cannot be called back, so a slow page gets only a few at a time. */
async function type(hands: Hands, text: string): Promise<void> {
  for (let start = 0, count = 1; start < text.length && !hands.mustStop();) {
    const before = now();
    await hands.input.type(text.slice(start, (start += count)));
    const affordable = Math.floor((count * TIME_FOR_KEYS) / (now() - before));
    count = Math.max(1, Math.min(affordable, MOST_KEYS_AT_ONCE));
  }
}
