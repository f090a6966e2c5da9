import { isThenable } from '@unflake/lib-input';
import type { Body } from '../registry.ts';

/**
 * Calls a function for a runner that does not say which one failed. `ended` is never called for one
 * that hangs. The function takes a callback if it has a parameter for the one that comes last.
 */
export function watchCall(
  body: Body,
  self: unknown,
  args: unknown[],
  ended: (passed: boolean) => void,
): unknown {
  const callback = args[args.length - 1];
  const callsBack = typeof callback === 'function' && body.length === args.length;
  const watched = (error: unknown, ...rest: unknown[]): unknown => {
    ended(error === undefined || error === null);
    return (callback as Body)(error, ...rest);
  };
  const fail = (error: unknown): never => {
    ended(false);
    throw error;
  };
  let result: unknown;
  try {
    result = body.apply(self, callsBack ? [...args.slice(0, -1), watched] : args);
  } catch (error) {
    fail(error);
  }
  if (callsBack) return result;
  if (isThenable(result))
    return Promise.resolve(result).then((value) => (ended(true), value), fail);
  ended(true);
  return result;
}
