import type { AssertionError } from '../src/index.ts';

export function failure(run: () => unknown): AssertionError {
  try {
    run();
  } catch (error) {
    return error as AssertionError;
  }
  throw new Error('It passed, but should have failed.');
}

export async function rejection(promise: PromiseLike<unknown>): Promise<AssertionError> {
  try {
    await promise;
  } catch (error) {
    return error as AssertionError;
  }
  throw new Error('It passed, but should have failed.');
}
