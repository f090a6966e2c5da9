import { relative } from 'node:path';
import type { Problem } from '../../core/error-text.ts';
import { LAUNCH } from '../../core/launch.ts';
import { attemptNote, type Result } from '../../core/results.ts';
import type { TestCase, TestError, TestResult } from './api.ts';

/** What the test's attempts so far come to. The status is Playwright's own verdict. */
export function resultOf(test: TestCase, due: boolean): Result {
  const outcome = test.outcome();
  const attempts = test.results.filter(
    ({ status }) => !['skipped', 'interrupted'].includes(status),
  );
  const last = attempts[attempts.length - 1];
  if (outcome === 'skipped' || !last) {
    if (test.expectedStatus !== 'skipped') return { status: 'notRun', due, note: 'did not run' };
    const skips = test.annotations.filter(({ type }) => type === 'skip' || type === 'fixme');
    return { status: 'skipped', due, note: skips.pop()?.description };
  }
  const common = { due, duration: last.duration, note: attemptNote(last.retry) };
  if (outcome === 'expected') return { ...common, status: 'passed' };
  if (outcome === 'unexpected') return { ...common, status: 'failed', problems: problemsOf(last) };
  const failed = attempts.find(({ status }) => status !== test.expectedStatus);
  const wasSkipped = test.expectedStatus === 'skipped';
  return {
    ...common,
    status: 'flaky',
    note: wasSkipped ? 'skipped on its retry' : common.note,
    problems: failed && !(wasSkipped && failed.status === 'passed') ? problemsOf(failed) : [],
  };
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
