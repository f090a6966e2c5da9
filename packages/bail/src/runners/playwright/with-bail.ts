import { badInput } from '@unflake/lib-input';
import { requirePlaywright } from '@unflake/lib-runners';
import { openRun } from '../../core/main-process.ts';
import { checkBailOptions, setDefaults, type BailOptions } from '../../options.ts';
import { registry } from '../../registry.ts';
import { currentTest, type Test } from './api.ts';
import { fixturesFor } from './fixtures.ts';
import { declareGroup, noteRetries } from './scope.ts';
import { Worker } from './worker.ts';

const WORKER = Symbol.for('unflake.bail.playwright');

/**
 * Returns a `test` that stops after a critical failure. Add your own automatic fixtures to the
 * result, so that they too are skipped.
 *
 * @example
 * export const test = withBail(base);
 */
export function withBail<TestType extends { extend: unknown }>(
  base: TestType,
  options?: BailOptions,
): TestType {
  const given = base as unknown as Test | undefined;
  if (typeof given?.extend !== 'function' || typeof given.info !== 'function') {
    throw badInput('The first argument of withBail', "Playwright's test", base);
  }
  checkBailOptions('withBail', options);
  requirePlaywright('@unflake/bail');
  if (options?.when) setDefaults(options);
  // The main process loads the test files too, to list their tests.
  if (process.env.TEST_WORKER_INDEX === undefined) openRun();

  const test = noteRetries(given.extend(fixturesFor(given, worker)));
  registry().adapter = {
    callCritical(body, self, args) {
      const info = currentTest(test);
      return info ? worker().callCritical(info, body, self, args) : body.apply(self, args);
    },
    isRunning: () => currentTest(test) !== undefined,
    stopOnFailure: (groupOptions) => declareGroup(test, groupOptions),
  };
  return test as unknown as TestType;
}

/** One for all calls of `withBail`, and for both builds. */
function worker(): Worker {
  return ((globalThis as { [WORKER]?: Worker })[WORKER] ??= new Worker());
}
