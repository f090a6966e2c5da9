// Runs the suite again and again on busy cores, with other delays each time.
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { run, startBurners } from '@unflake/lib-testing';
import { failuresIn, summarise, type Outcome } from './outcomes.mts';

const E2E = fileURLToPath(new URL('..', import.meta.url));

const { runs } = parseArgs({ options: { runs: { type: 'string', default: '30' } } }).values;
if (!/^[1-9]\d*$/.test(runs)) {
  throw new RangeError(`--runs must be a whole number from 1 up, but it is "${runs}".`);
}

let logFolder: string | undefined;

function keepLog(name: string, output: string): string {
  mkdirSync(join(E2E, 'reports'), { recursive: true });
  logFolder ??= mkdtempSync(join(E2E, 'reports', 'soak-'));
  const file = join(logFolder, name);
  writeFileSync(file, output);
  return file;
}

async function runOnce(seed: number): Promise<Outcome> {
  const start = performance.now();
  // The whole suite, with its usual timeouts.
  const env = {
    DEMO_SEED: String(seed),
    UNFLAKE_TIMEOUT_SCALE: undefined,
    UNFLAKE_ONLY: undefined,
  };
  const { exitCode, output } = await run('protractor', ['protractor.conf.cjs'], { cwd: E2E, env });
  const seconds = (performance.now() - start) / 1000;
  const failures = failuresIn(output, exitCode);

  const result = failures.length === 0 ? 'passed' : `FAILED (${keepLog(`${seed}.log`, output)})`;
  console.log(`Run ${seed}/${runs}: ${result} in ${seconds.toFixed(1)} s`);
  return { seed, seconds, failures };
}

const outcomes: Outcome[] = [];
const stopBurners = startBurners();
try {
  for (let seed = 1; seed <= Number(runs); seed++) outcomes.push(await runOnce(seed));
} finally {
  stopBurners();
}

console.log(`\n${summarise(outcomes)}`);
if (outcomes.some(({ failures }) => failures.length > 0)) process.exitCode = 1;
