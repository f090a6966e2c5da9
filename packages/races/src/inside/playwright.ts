import { builtFile } from '@unflake/lib-runners';
import { followPlaywrightTest, listenToSteps, type TestInfo } from '@unflake/lib-steps';
import { Pacer } from './pacer.ts';
import { identify } from './playwright-ids.ts';
import { folder, isPaced, NAME, orRefuse, plan, type Test } from './run.ts';

/** Of two equal options the later one holds, so ours go last. */
export function joinMain(): void {
  folder.put({ started: 'playwright' });
  const { argv } = process;
  // A shard of the picked tests would not be the shard that they came from.
  const isDropped = (arg: string, index: number): boolean =>
    arg === '-x' || (!!plan.pick && (/^--shard(=|$)/.test(arg) || argv[index - 1] === '--shard'));
  argv.splice(0, argv.length, ...argv.filter((arg, index) => !isDropped(arg, index)));
  argv.push('--retries=0', '--max-failures=0', `--reporter=line,${builtFile('reporter.cjs')}`);
  if (plan.pick) argv.push(`--grep=/${plan.pick}/`);
}

export function joinWorker(): void {
  if (!isPaced) return;
  orRefuse(() => {
    const currentTest = followPlaywrightTest(NAME);
    const tests = new WeakMap<TestInfo, Test>();
    listenToSteps(
      new Pacer(() => {
        const info = currentTest();
        // A suite may ask for retries by itself.
        if (!info || info.retry > 0) return undefined;
        if (!tests.has(info)) tests.set(info, identify(info.project.name, info.titlePath));
        return tests.get(info);
      }),
    );
  });
}
