import { TestRunner, type RunnerTestCase as Test, type RunnerTestSuite as Suite } from 'vitest';
import type { Bail } from '../../core/bail.ts';
import type { Body } from '../../registry.ts';
import { runStep } from './steps.ts';
import { lineage, nameOf } from './tasks.ts';

export interface HookFailure {
  kind: string;
  critical: boolean;
  error: unknown;
  /** Set for a beforeEach or an afterEach. */
  test: Test | undefined;
}

function hooksOf(suite: Suite): Record<string, Body[]> | undefined {
  return TestRunner.getSuiteHooks(suite) as unknown as Record<string, Body[]> | undefined;
}

/** Marking the suite as skipped would make Vitest report each of its tests twice. */
export function dropHooks(suite: Suite): void {
  Object.assign(hooksOf(suite) ?? {}, { aroundAll: [], beforeAll: [], afterAll: [] });
}

/** Reports each hook that fails. Vitest has already wrapped it in its timeout, so that is seen too. */
export function watchHooks(
  suite: Suite,
  bail: Bail,
  onFailure: (failure: HookFailure) => Promise<void>,
): void {
  const hooks = hooksOf(suite);
  if (!hooks) return;
  const watch = (kind: string, hook: Body): Body => {
    const watched: Body = async (...args) => {
      const step = { critical: false };
      const test = kind.endsWith('Each') ? (args[0] as { task: Test }).task : undefined;
      const name = test ? nameOf(test) : `${nameOf(suite)} (${kind})`;
      try {
        return await runStep(bail, { name, suites: lineage(test ?? suite) }, step, () =>
          hook(...args),
        );
      } catch (error) {
        await onFailure({ kind, critical: step.critical, error, test });
        throw error;
      }
    };
    return Object.assign(watched, hook);
  };
  for (const kind of ['beforeAll', 'afterAll', 'beforeEach', 'afterEach']) {
    hooks[kind] = hooks[kind]!.map((hook) => watch(kind, hook));
  }
}
