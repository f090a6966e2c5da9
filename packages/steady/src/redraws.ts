// No waiting helps on a page that keeps redrawing itself, so an element that it has just replaced is found again.
import type { Step } from '@unflake/lib-steps';

const MOST_REPEATS = 5;

const isStale = (error: unknown): boolean =>
  (error as Error | undefined)?.name === 'StaleElementReferenceError';

export async function despiteRedraws<T>(step: Step, run: () => Promise<T>): Promise<T> {
  try {
    return await run();
  } catch (error) {
    for (let left = isStale(error) ? MOST_REPEATS : 0; left > 0 && step.repeatAfresh; left--) {
      try {
        const repeated = await step.repeatAfresh();
        if (repeated) return repeated.result as T;
        break;
      } catch (later) {
        if (!isStale(later)) throw later;
      }
    }
    throw error;
  }
}
