import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '@unflake/lib-testing';
import { fixtures, temporaryFolder } from '../runners.ts';
import type { Abilities, Plan } from './plan.ts';

const modules = join(import.meta.dirname, '../../../../node_modules');

export interface Verdict {
  /** Missing for a failure outside a test. */
  name?: string;
  status: 'passed' | 'flaky' | 'failed' | 'skipped' | 'notRun';
}

export interface Runner {
  name: string;
  can: Abilities;
  /** False where numbering has no reporter. */
  hasTotals?: false;
  /** The package that the fixtures load the runner from. */
  package?: string;
  /** @param ours whether to set up numbering and bail */
  files: (plan: Plan, ours: boolean) => Record<string, string>;
  /** The program's path in node_modules, and its arguments. */
  command: (plan: Plan, ours: boolean) => [string, ...string[]];
  /** For a runner that writes a report of its own, in place of fixtures/generated/tally.cjs. */
  verdicts?: (read: (file: string) => string) => Verdict[];
}

/** Source that loads one of fixtures/generated. */
export const load = (name: string) =>
  `require(${JSON.stringify(join(fixtures, 'generated', `${name}.cjs`))})`;

/** Writes the plan out as a project in a new folder, and runs it there. */
export async function runPlan(runner: Runner, plan: Plan, ours = true, more: string[] = []) {
  const folder = temporaryFolder();
  const files = { 'package.json': '{}', 'plan.json': JSON.stringify(plan), log: '', verdicts: '' };
  for (const [name, text] of Object.entries({ ...files, ...runner.files(plan, ours) })) {
    writeFileSync(join(folder, name), text);
  }
  symlinkSync(modules, join(folder, 'node_modules'));
  const shared = join(folder, 'shared');
  const env = {
    PROJECT: folder,
    PACKAGE: runner.package,
    OURS: ours ? '1' : undefined,
    NO_COLOR: '1',
    INIT_CWD: undefined,
    UNFLAKE_ONLY: undefined,
    UNFLAKE_BAIL_DIR: shared,
  };
  const [program, ...args] = runner.command(plan, ours);
  const start = [join(modules, program), ...args, ...more];
  const { exitCode, output } = await run(process.execPath, start, { cwd: folder, env });
  const read = (file: string) => readFileSync(join(folder, file), 'utf8');
  const lines = (file: string) => read(file).split('\n').filter(Boolean);
  const verdicts: Verdict[] =
    runner.verdicts?.(read) ?? lines('verdicts').map((line) => JSON.parse(line));
  return {
    exitCode,
    output,
    verdicts,
    /** The names of the tests and hooks, once for each try. */
    starts: lines('log'),
    /** What other machines are told. */
    culprit: existsSync(join(shared, 'stop')) ? read('shared/stop').trim() : undefined,
    totals: [...output.matchAll(/^(?:\[.*\] )?(\d+ passed.*) in [\d.]+ m?s$/gm)].pop()?.[1],
    /** Runs a command in the project, with a fresh log. @returns what started */
    paste: async (command: string) => {
      writeFileSync(join(folder, 'log'), '');
      await run('sh', ['-c', command], { cwd: folder, env });
      return lines('log');
    },
  };
}

export type Outcome = Awaited<ReturnType<typeof runPlan>>;
