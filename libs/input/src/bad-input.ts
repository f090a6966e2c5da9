// It does not use `show`, so that a package with a size budget can afford it.
function arrived(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 80));
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (isThenable(value)) return 'a promise';
  return Array.isArray(value) ? 'an array' : 'an object';
}

/** "timeout must be a duration, but got null." */
export function badInput(
  name: string,
  allowed: string,
  value: unknown,
  Kind: new (message: string) => Error = TypeError,
): Error {
  return new Kind(`${name} must be ${allowed}, but got ${arrived(value)}.`);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as { then?: unknown } | null | undefined)?.then === 'function';
}
