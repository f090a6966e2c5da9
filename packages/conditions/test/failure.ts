/** The error that the promise rejects with. */
export async function failure(promise: PromiseLike<unknown>): Promise<Error> {
  const outcome = await Promise.resolve(promise).then(
    (value) => ({ value }),
    (error: Error) => ({ error }),
  );
  if ('error' in outcome) return outcome.error;
  throw new Error(`It should have failed, but resolved with ${JSON.stringify(outcome.value)}.`);
}
