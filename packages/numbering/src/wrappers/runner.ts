import { currentHost, VITEST_FILES } from '../core/host.ts';
import type { FilePlace } from '../core/outline.ts';
import { findJasmine, isParallel, NOT_IN_PARALLEL } from '../runners/jasmine/api.ts';
import { NOT_IN_PARALLEL as NOT_IN_PARALLEL_MOCHA } from '../runners/mocha/api.ts';

interface Globals {
  __vitest_worker__?: { filepath?: string; providedContext?: Record<string, unknown> };
  after?: (hook: () => void) => void;
}

/** What the wrappers need to know of the runner that they find themselves in. */
export interface Runner {
  /** Changes when numbering has to start afresh in the same process. */
  scope?: string;
  file?: FilePlace;
  reporterSelects?: boolean;
  /** Who notices a number that matches nothing. In a sandbox, only a test can fail the run. */
  judge: 'reporter' | 'exit' | 'test';
  /** Under Mocha, whose watch mode declares everything again in the same process. */
  afterRun?: (hook: () => void) => void;
}

export function currentRunner(): Runner {
  const { __vitest_worker__: vitest, after } = globalThis as Globals;
  if (vitest) {
    const files = vitest.providedContext?.[VITEST_FILES] as string[] | undefined;
    const file = files && { index: files.indexOf(vitest.filepath ?? ''), title: '' };
    return { scope: vitest.filepath, file, judge: files ? 'reporter' : 'test' };
  }
  if (Symbol.for('$$jest-matchers-object') in globalThis) return { judge: 'test' };
  const host = currentHost();
  if (!host) return { judge: 'exit', afterRun: after };
  return { file: host.file, reporterSelects: true, judge: 'reporter', afterRun: after };
}

/** There, a number would depend on which worker happened to load which files. */
export function refuseParallelMode(): void {
  if (currentRunner().judge === 'test') return;
  const jasmine = findJasmine();
  if (jasmine && isParallel(jasmine)) throw new Error(NOT_IN_PARALLEL);
  if (process.env.MOCHA_WORKER_ID && currentRunner().afterRun) {
    throw new Error(NOT_IN_PARALLEL_MOCHA);
  }
}
