import { escapeInvisible, show, truncate } from '@unflake/lib-text';
import { classOf } from './classes.ts';
import { isPlaceholder, type Placeholder } from './placeholder.ts';
import type { Properties } from './properties.ts';
import { isObject } from './prototypes.ts';

const MAX_DEPTH = 3;
const MAX_ITEMS = 10;
const MAX_LENGTH = 300;

// Kept across calls, because a placeholder displays its sample, which may hold placeholders.
let depth = 0;

/** Like `show`, but a placeholder looks as it was written. */
export function display(value: unknown): string {
  depth++;
  try {
    return truncate(withPlaceholders(value) ?? show(value), MAX_LENGTH);
  } catch {
    return show(value);
  } finally {
    depth--;
  }
}

function withPlaceholders(value: unknown): string | undefined {
  if (isPlaceholder(value)) return depth > MAX_DEPTH + 1 ? '[a placeholder]' : describe(value);
  if (!holdsPlaceholder(value, depth)) return undefined;
  const keys = Object.keys(value as object);
  const isArray = Array.isArray(value);
  const parts = keys
    .slice(0, MAX_ITEMS)
    .map(
      (key) => (isArray ? '' : `${escapeInvisible(key)}: `) + display((value as Properties)[key]),
    );
  if (keys.length > MAX_ITEMS) parts.push(`… ${keys.length - MAX_ITEMS} more`);
  return isArray ? `[${parts.join(', ')}]` : `{ ${parts.join(', ')} }`;
}

function holdsPlaceholder(value: unknown, level: number): boolean {
  if (level > MAX_DEPTH || !isObject(value)) return false;
  if (!Array.isArray(value) && !classOf(value).plain) return false;
  const items: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return items
    .slice(0, MAX_ITEMS)
    .some((item) => isPlaceholder(item) || holdsPlaceholder(item, level + 1));
}

interface Described extends Placeholder {
  jasmineToString?: (print: (value: unknown) => string) => string;
  toAsymmetricMatcher?: () => string;
  sample?: unknown;
}

function describe(placeholder: Described): string {
  const text = placeholder.jasmineToString?.(display) ?? placeholder.toAsymmetricMatcher?.();
  if (text !== undefined) return escapeInvisible(text);
  const { sample } = placeholder;
  return sample === undefined
    ? show(placeholder)
    : `${classOf(placeholder).name}(${display(sample)})`;
}
