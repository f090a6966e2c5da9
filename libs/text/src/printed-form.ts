/**
 * How an instance prints itself, if its class has a `toString` of its own, as decimals, moments and
 * Temporal's values do. Collections have none here, because theirs has no bound.
 */
export function printedForm(value: object): string | undefined {
  try {
    const { toString } = value as { toString?: unknown };
    if (typeof toString !== 'function' || Symbol.iterator in value) return undefined;
    if (Object.prototype.hasOwnProperty.call(value, 'toString')) return undefined;
    // A built-in `toString` belongs to no class of the user's, whichever realm it is from.
    if (/\[native code\]\s*\}$/.test(Function.prototype.toString.call(toString))) return undefined;
    const text: unknown = toString.call(value);
    return typeof text === 'string' && !text.startsWith('[object ') ? text : undefined;
  } catch {
    return undefined;
  }
}
