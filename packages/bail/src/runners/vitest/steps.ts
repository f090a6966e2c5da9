import { AsyncLocalStorage } from 'node:async_hooks';

/** One call of a test's body or of a hook. */
export interface Step {
  critical: boolean;
}

// Concurrent tests overlap, so "the current test" cannot be a variable.
export const steps: AsyncLocalStorage<Step> = new AsyncLocalStorage();

export function markStep(): void {
  const step = steps.getStore();
  if (step) step.critical = true;
}
