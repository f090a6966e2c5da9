import { AsyncLocalStorage } from 'node:async_hooks';
import type { Bail, Failure } from '../../core/bail.ts';

/** One call of a test's body or of a hook. */
export interface Step {
  critical: boolean;
  /** Called when the step turns out to be critical. */
  onCritical: () => void;
}

// Concurrent tests overlap, so "the current test" cannot be a variable.
export const steps: AsyncLocalStorage<Step> = new AsyncLocalStorage();

/** Runs a step, and tells `bail` for how long a killed worker would mean a critical failure. */
export async function runStep<Result>(
  bail: Bail,
  { name, suites }: Pick<Failure, 'name' | 'suites'>,
  step: Pick<Step, 'critical'>,
  run: () => Result,
): Promise<Awaited<Result>> {
  const running = Object.assign(step, {
    onCritical: () => bail.criticalStarts(step, name, suites),
  });
  try {
    return await steps.run(running, run);
  } finally {
    // After a timeout, the function may go on and call a critical one.
    running.onCritical = () => {};
    bail.survived(step);
  }
}

export function markStep(): void {
  const step = steps.getStore();
  if (!step || step.critical) return;
  step.critical = true;
  step.onCritical();
}
