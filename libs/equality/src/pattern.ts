import { badInput } from '@unflake/lib-input';
import { familyOf } from './classes.ts';

export function isPattern(value: unknown): value is RegExp {
  return familyOf(value) === 'RegExp';
}

export function checkPattern(name: string, value: unknown): void {
  if (!isPattern(value)) throw badInput(name, 'a RegExp', value);
}

/** Uses a copy, because a `g` or `y` pattern remembers where it last matched. */
export function matchesPattern(text: string, pattern: RegExp): boolean {
  return new RegExp(pattern).test(text);
}
