import { relative } from 'node:path';
import type { Problem } from '../../core/error-text.ts';
import { LAUNCH } from '../../core/launch.ts';
import { attemptNote, type Result } from '../../core/results.ts';
import type { TestCase, TestError, TestResult } from './api.ts';

/** What the test's attempts so far come to. */
export function resultOf(test: TestCase, due: boolean): Result {
  const outcome = test.outcome();
  const attempts = test.results.filter(({ status }) => status !== 'skipped');
  const last = attempts[attempts.length - 1];
  if (outcome === 'skipped' || !last) {
    const skips = test.annotations.filter(({ type }) => type === 'skip' || type === 'fixme');
    const note = test.expectedStatus === 'skipped' ? skips.pop()?.description : 'did not run';
    return { status: 'skipped', due, note };
  }
  const common = { due, duration: last.duration, note: attemptNote(last.retry) };
  return outcome === 'unexpected'
    ? { ...common, status: 'failed', problems: problemsOf(last) }
    : { ...common, status: 'passed' };
}

export function problemOf({ value, message = value, stack, cause }: TestError): Problem {
  return { message, stack, cause: cause && problemOf(cause) };
}

function problemsOf({ status, errors, attachments }: TestResult): Problem[] {
  const files = attachments.flatMap(({ name, path }) =>
    path && !name.startsWith('_') ? [{ message: `${name}: ${relative(LAUNCH.folder, path)}` }] : [],
  );
  const surprise = status === 'passed' ? [{ message: 'It was expected to fail, but passed.' }] : [];
  return [...surprise, ...errors.map(problemOf), ...files];
}
