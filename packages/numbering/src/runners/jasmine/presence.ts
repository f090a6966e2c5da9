import type { JasmineEnv } from './api.ts';

const LATEST = Symbol.for('unflake.numbering.jasmine');
const shared = globalThis as { [LATEST]?: object };

/**
 * Keeps a reporter in the run although a helper calls `clearReporters()`. If that helper adds a
 * numbering reporter of its own, only that one stays.
 */
export function stayInRun(
  env: JasmineEnv,
  reporter: { hasStarted: boolean },
  rejoin: () => void,
): void {
  shared[LATEST] = reporter;
  env.beforeAll(() => {
    if (reporter.hasStarted || !isLatest(reporter)) return;
    env.addReporter(reporter);
    rejoin();
  });
}

export function isLatest(reporter: object): boolean {
  return shared[LATEST] === reporter;
}
