import { KEY_CODES, type Modifier } from '@unflake/lib-drivers';
import { badInput } from '@unflake/lib-input';
import { nearest, quote } from '@unflake/lib-text';

/** The names that other tools use for keys, from which an error suggests ours. */
const OTHER_NAMES = new Map(
  Object.entries({
    ctrl: 'Control',
    cmd: 'Meta',
    command: 'Meta',
    win: 'Meta',
    option: 'Alt',
    esc: 'Escape',
    return: 'Enter',
    del: 'Delete',
    up: 'ArrowUp',
    down: 'ArrowDown',
    left: 'ArrowLeft',
    right: 'ArrowRight',
    spacebar: 'Space',
  }),
);

/** One character that a key can stand for. WebDriver reads those of the private use area as key codes. */
export const KEY_CHARACTER: RegExp =
  /^(?=[\p{L}\p{N}\p{P}\p{S} ])[^\ud800-\udfff\u{10000}-\u{10ffff}]$/u;

export function isModifier(key: unknown): key is Modifier {
  return key === 'Alt' || key === 'Control' || key === 'Meta' || key === 'Shift';
}

/** `'Control+A'` as the keys to hold down, in order. */
export function parseChord(chord: unknown): string[] {
  if (typeof chord !== 'string' || chord === '')
    throw badInput('The keys of press', 'a string such as "Enter" or "Control+A"', chord);
  // A plus sign that follows a separator, or stands alone, is the key of that name.
  const keys = chord.split(/(?<=[^+])\+/).map(toKey);
  const key = keys.pop()!;
  const stray = keys.find((one) => !isModifier(one));
  if (stray)
    throw new TypeError(
      `Only Alt, Control, Meta and Shift can be held, but press got ${quote(stray)} before a "+".`,
    );
  const held = [...new Set(keys)];
  if (held.length === 0 || !/^[a-z]$/i.test(key)) return [...held, key];
  // "Control+A" names the key, and its capital does not mean Shift.
  return [...held, held.includes('Shift') ? key.toUpperCase() : key.toLowerCase()];
}

function toKey(name: string): string {
  if (name === 'Space') return ' ';
  if (KEY_CODES.has(name) || KEY_CHARACTER.test(name)) return name;
  const physical = /^(?:Key|Digit)(.)$/.exec(name)?.[1]?.toLowerCase();
  const near =
    physical ??
    OTHER_NAMES.get(name.toLowerCase()) ??
    nearest(name, [...KEY_CODES.keys(), 'Space']);
  const advice = near
    ? `Did you mean ${quote(near)}?`
    : 'Use a name such as "Enter" or "ArrowDown", or one character. To type text, use fill.';
  throw new TypeError(`press knows no key ${quote(name)}. ${advice}`);
}
