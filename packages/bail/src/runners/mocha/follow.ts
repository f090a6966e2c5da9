import { setImmediate } from 'node:timers';
import type { Bail } from '../../core/bail.ts';
import type { Runnable, Runner, Suite } from './api.ts';

/** Tells `bail` what fails in this runner, and skips what it says to skip. */
export function follow(runner: Runner, bail: Bail, isCritical: (item: Runnable) => boolean): void {
  const hook = runner.hook.bind(runner);
  const hookDown = runner.hookDown.bind(runner);
  const hookUp = runner.hookUp.bind(runner);
  const begun = new WeakSet<Suite>();
  const skipped = new WeakSet<Suite | Runnable>();
  let hookKind: string | undefined;

  const isSelected = (test: Runnable): boolean =>
    runner.grepTotal({ eachTest: (visit) => visit(test) }) > 0;

  /** Mocha gives no verdict on a test whose set-up failed, yet it did not pass. */
  function keptCriticalTestFromRunning(failedHook: Runnable): boolean {
    if (hookKind === 'beforeEach') return runner.test !== undefined && isCritical(runner.test);
    let found = false;
    if (hookKind === 'beforeAll') {
      failedHook.parent?.eachTest((test) => {
        found ||= isCritical(test) && !test.isPending() && isSelected(test);
      });
    }
    return found;
  }

  /** After a hook fails, Mocha leaves the rest of its suite out of the totals. */
  function reportDropped(suite: Suite, reason: string): void {
    for (const test of suite.tests) {
      if (test.state !== undefined || !isSelected(test)) continue;
      if (!test.isPending()) bail.countSkip(reason);
      Object.assign(test, { pending: true, state: 'pending' });
      runner.emit('pending', test);
      runner.emit('test end', test);
    }
    for (const child of suite.suites) {
      if (begun.has(child) || runner.grepTotal(child) === 0) continue;
      runner.emit('suite', child);
      reportDropped(child, reason);
      runner.emit('suite end', child);
    }
  }

  runner.on('suite', (suite: Suite) => {
    begun.add(suite);
    if (bail.reasonToSkip(lineage(suite)) !== undefined) skipped.add(suite);
  });

  runner.on('hook', (item: Runnable) => isCritical(item) && criticalStarts(bail, item));
  runner.on('hook end', (item: Runnable) => bail.survived(item));
  // A hook that fails or skips has no 'hook end', and an attempt that is retried has no 'test end'.
  for (const event of ['test end', 'retry', 'pending', 'suite end'])
    runner.on(event, () => bail.survived());

  // Mocha emits this only for the last attempt.
  runner.on('fail', (item: Runnable, error: unknown) => {
    const isHook = item.type === 'hook';
    const inTest = isHook && hookKind?.endsWith('Each');
    bail.failed({
      name: item.fullTitle().trim(),
      critical: isCritical(item) || (isHook && keptCriticalTestFromRunning(item)),
      errors: [error],
      suites: lineage((inTest && runner.test?.parent) || item.parent),
    });
    bail.survived();
  });

  runner.hook = (kind, next) => {
    const { suite } = runner;
    hookKind = kind;
    const reason = kind === 'afterAll' ? bail.reasonToSkip(lineage(suite)) : undefined;
    if (reason !== undefined) reportDropped(suite, reason);
    if (skipped.has(suite)) setImmediate(next);
    else hook(kind, next);
  };

  runner.hookDown = (kind, next) => {
    const test = runner.test!;
    // A retry is never skipped, or the failure before it would be lost.
    const reason = test.currentRetry() === 0 ? bail.reasonToSkip(lineage(test.parent)) : undefined;
    if (reason === undefined) {
      if (isCritical(test)) criticalStarts(bail, test);
      return hookDown(kind, next);
    }
    bail.countSkip(reason);
    skipped.add(test);
    test.pending = true;
    // --forbid-pending is about tests that their authors left out.
    const { forbidPending } = runner;
    runner.forbidPending = false;
    next();
    runner.forbidPending = forbidPending;
  };

  runner.hookUp = (kind, next) => {
    if (runner.test && skipped.has(runner.test)) setImmediate(next);
    else hookUp(kind, next);
  };
}

export function criticalStarts(bail: Bail, item: Runnable): void {
  bail.criticalStarts(item, item.fullTitle().trim(), lineage(item.parent));
}

function lineage(suite: Suite | undefined): Suite[] {
  return suite ? [...lineage(suite.parent), suite] : [];
}
