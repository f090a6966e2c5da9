import { types } from 'node:util';
import { badInput } from '@unflake/lib-input';
import { quote, show } from '@unflake/lib-text';
import { normalise } from '../page/normalise.ts';
import type { TextPattern } from '../page/protocol.ts';

/** What `containing` returns. */
export interface Containing {
  readonly containing: string;
}

/** The whole text, a part of it, or a pattern. */
export type Text = string | Containing | RegExp;

// `Symbol.for` lets the ESM and CommonJS builds accept each other's patterns.
const CONTAINING = Symbol.for('@unflake/conditions/containing');

/** Expects a text that has this part somewhere in it. A blank part is refused, since any text would pass. */
export function containing(part: string): Containing {
  if (typeof part !== 'string' || normalise(part) === '') {
    throw badInput('The argument of containing', 'a string that is not blank', part);
  }
  return Object.assign({ containing: part }, { [CONTAINING]: true });
}

export function isContaining(value: unknown): value is Containing {
  return typeof value === 'object' && value !== null && CONTAINING in value;
}

export function isText(value: unknown): value is Text {
  return typeof value === 'string' || isContaining(value) || types.isRegExp(value);
}

/** For a text that is matched inside the page, where a predicate cannot go. */
export function toPattern(
  name: string,
  text: unknown,
  tidy: (text: string) => string = normalise,
): TextPattern {
  if (!isText(text)) throw badInput(name, 'a string, containing(…) or a RegExp', text);
  if (typeof text === 'string') return { is: tidy(text) };
  return isContaining(text)
    ? { has: tidy(text.containing) }
    : { source: text.source, flags: text.flags };
}

export function describeText(text: Text): string {
  if (typeof text === 'string') return quote(text);
  return isContaining(text) ? `containing(${quote(text.containing)})` : show(text);
}
