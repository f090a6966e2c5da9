import { groupSuites, loadedMochas, requireVersion } from '@unflake/lib-runners';
import type { Bail } from '../../core/bail.ts';
import type { StopOnFailureOptions } from '../../core/groups.ts';
import { isCriticalBody, registry } from '../../registry.ts';
import type { Mocha, MochaClass, Runner, Suite } from './api.ts';
import { criticalStarts, follow } from './follow.ts';

export interface MochaRun {
  /** Absent in the main process of a parallel run, which runs no tests. */
  bail?: Bail;
  /** @returns the result to pass on in place of Mocha's */
  end(result: unknown): unknown;
}

export function findMocha(): MochaClass | undefined {
  return loadedMochas<MochaClass>()[0];
}

/** Root hooks cannot reach the runner, which alone has the verdicts. So this wraps `run`. */
export function installInMocha(Mocha: MochaClass, begin: (mocha: Mocha) => MochaRun): void {
  requireVersion('@unflake/bail', 'Mocha', Mocha.prototype.version);
  const { run } = Mocha.prototype;
  const startedAsCritical = new WeakSet<object>();
  const groups: [Suite, StopOnFailureOptions][] = [];
  let current: { runner: Runner; bail: Bail } | undefined;

  Mocha.prototype.run = function (done) {
    const mochaRun = begin(this);
    const runner = run.call(this, (result) => {
      current = undefined;
      const ours = mochaRun.end(result);
      done?.(ours);
    });
    const { bail } = mochaRun;
    if (!bail) return runner;
    // With --delay, suites are still being declared after `run` returns.
    runner.on('start', () => {
      current = { runner, bail };
      for (const group of groups.splice(0)) bail.addGroup(...group);
    });
    follow(runner, bail, (item) => isCriticalBody(item.fn) || startedAsCritical.has(item));
    return runner;
  };

  registry().adapter = {
    callCritical(body, self, args) {
      const item = current?.runner.currentRunnable;
      if (current && item) {
        startedAsCritical.add(item);
        criticalStarts(current.bail, item);
      }
      return body.apply(self, args);
    },
    isRunning: () => current !== undefined,
    stopOnFailure(options) {
      const suite = suiteBeingDeclared(Mocha);
      groups.push([suite, options]);
      groupSuites().add(suite);
    },
  };
}

/** Mocha has no API for this, so we declare a hook, see which suite gets it, and discard it. */
function suiteBeingDeclared({ Suite: { prototype } }: MochaClass): Suite {
  const { before, suiteSetup } = globalThis as Record<string, unknown>;
  const declareHook = (before ?? suiteSetup) as ((body: () => void) => void) | undefined;
  const { beforeAll } = prototype;
  const found: Suite[] = [];
  prototype.beforeAll = function () {
    found.push(this);
  };
  try {
    declareHook?.(() => {});
  } finally {
    prototype.beforeAll = beforeAll;
  }
  if (!found[0]) throw new Error("stopOnFailure() needs Mocha's bdd, tdd or qunit interface.");
  return found[0];
}
