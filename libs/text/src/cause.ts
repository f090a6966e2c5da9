/** Does what `new Error(message, { cause })` does, also on Node 14. `undefined` is no cause. */
export function withCause<E extends Error>(error: E, cause: unknown): E {
  if (cause === undefined) return error;
  const property = { value: cause, writable: true, configurable: true, enumerable: false };
  return Object.defineProperty(error, 'cause', property);
}
