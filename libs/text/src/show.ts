import { escapeInvisible, quote, truncate } from './escape.ts';
import { printedForm } from './printed-form.ts';

const MAX_DEPTH = 3;
const MAX_ITEMS = 10;
const LISTS = /^(Set|\w*Array|Arguments|NodeList|HTMLCollection|Headers|URLSearchParams|FormData)$/;
const IMMUTABLE = '@@__IMMUTABLE_ITERABLE__@@';

/** Any value on one line, bounded in time and length. It never throws. */
export function show(value: unknown, limit = 300): string {
  try {
    return truncate(render(value, 0), limit);
  } catch {
    return '[a value that cannot be shown]';
  }
}

function render(value: unknown, depth: number): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function')
    return `[function ${escapeInvisible(value.name || 'anonymous')}]`;
  if (typeof value === 'object' && value !== null) return renderObject(value, depth);
  return Object.is(value, -0) ? '-0' : escapeInvisible(String(value));
}

function renderObject(value: object, depth: number): string {
  // Tags, unlike `instanceof`, also recognise objects from another realm.
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (tag === 'Date') return `Date(${(value as Date).toJSON() ?? 'invalid'})`;
  if (tag === 'RegExp' || tag === 'URL' || tag === 'Error' || value instanceof Error) {
    return escapeInvisible(truncate((value as Error).toString(), 300));
  }
  if (typeof (value as { then?: unknown }).then === 'function') return '[a promise]';

  const name = escapeInvisible((value.constructor as { name?: string } | undefined)?.name ?? '');
  const printed = printedForm(value) ?? markupOf(value);
  if (printed !== undefined) {
    const text = escapeInvisible(truncate(printed, 200));
    return text.startsWith(name) ? text : `${name}(${text})`;
  }
  if (depth >= MAX_DEPTH) return `[${name || 'Object'}]`;
  const prefix = name === 'Object' || name === 'Array' || name === '' ? '' : `${name} `;
  const inner = (item: unknown): string => render(item, depth + 1);

  if (tag === 'Map') {
    const map = value as Map<unknown, unknown>;
    return `${prefix}{${list(map, map.size, ([key, item]) => `${inner(key)} => ${inner(item)}`)}}`;
  }
  if ((LISTS.test(tag) || IMMUTABLE in value) && Symbol.iterator in value) {
    const items = value as Iterable<unknown> & { size?: number; length?: number };
    return `${prefix}[${list(items, items.size ?? items.length, inner)}]`;
  }
  const keys = Object.keys(value);
  const fields = list(keys, keys.length, (key) => {
    const label = /^[A-Za-z_$][\w$]*$/.test(key) ? key : quote(key);
    return `${label}: ${inner((value as Record<string, unknown>)[key])}`;
  });
  return `${prefix}{${fields && ` ${fields} `}}`;
}

function markupOf(value: object): string | undefined {
  if (!('isEqualNode' in value)) return undefined;
  const { outerHTML, nodeValue } = value as { outerHTML?: string; nodeValue?: string | null };
  return outerHTML ?? nodeValue ?? '';
}

function list<T>(
  items: Iterable<T>,
  size: number | undefined,
  renderItem: (item: T) => string,
): string {
  const shown: string[] = [];
  for (const item of items) {
    if (shown.length === MAX_ITEMS)
      return `${shown.join(', ')}, … ${size ? `${size - MAX_ITEMS} ` : ''}more`;
    shown.push(renderItem(item));
  }
  return shown.join(', ');
}
