import type { Retries, TestError, TestInfo } from './api.ts';

/** What Playwright gives as the error of a test whose worker has died. */
export const WORKER_DIED: TestError = { message: 'Error: worker process exited unexpectedly' };

/**
 * Whether Playwright runs the test again after these errors. It decides that in its main process,
 * and tells no fixture.
 * @param ofDescribe the retries that a describe around the test has set
 */
export function willBeRetried(
  info: TestInfo,
  ofDescribe: Retries | undefined,
  errors: readonly TestError[],
): boolean {
  if (info._hasNonRetriableError) return false;
  const retries = ofDescribe ?? info._projectInternal?.retries ?? info.project.retries;
  const rules = typeof retries === 'number' ? [{ count: retries }] : retries;
  return rules.some(
    ({ count, condition }) =>
      info.retry < count && (!condition || errors.some(({ message }) => message?.match(condition))),
  );
}
