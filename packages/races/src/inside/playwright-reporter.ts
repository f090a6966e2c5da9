import { identify } from './playwright-ids.ts';
import { errorOf, folder } from './run.ts';

interface TestCase {
  expectedStatus: string;
  titlePath(): string[];
}

interface Result {
  status: string;
  retry: number;
  errors: { message?: string; stack?: string }[];
}

export default class Reporter {
  onTestEnd(test: TestCase, { status, retry, errors }: Result): void {
    if (retry > 0) return;
    const [, project = '', ...path] = test.titlePath();
    // A test that is expected to fail has no race to find.
    const isSkipped =
      status === 'skipped' || status === 'interrupted' || test.expectedStatus !== 'passed';
    const error = errors.find(({ stack }) => /\n\s+at /.test(stack ?? '')) ?? errors[0];
    const verdict = status === 'passed' ? 'passed' : 'failed';
    folder.put({
      result: {
        ...identify(project, path),
        status: isSkipped ? 'skipped' : verdict,
        error: error && errorOf(error),
      },
    });
  }

  printsToStdio(): boolean {
    return false;
  }
}
