// Runs the suite again and again on busy cores, beside the same journeys with Protractor's waits.
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { run } from '@unflake/lib-testing';
import { startBurners } from './burners.mts';
import { failuresIn, summarise, type Outcome } from './outcomes.mts';

interface Side {
  name: string;
  config: string;
  outcomes: Outcome[];
}

const E2E = fileURLToPath(new URL('..', import.meta.url));
const ours: Side = { name: 'Unflake', config: 'protractor.conf.cjs', outcomes: [] };
const theirs: Side = { name: 'Protractor', config: 'soak/protractor.conf.cjs', outcomes: [] };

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

async function runOnce({ name, config, outcomes }: Side, seed: number): Promise<string> {
  const start = performance.now();
  // A scale would lengthen our timeouts alone.
  const env = {
    DEMO_SEED: String(seed),
    UNFLAKE_TIMEOUT_SCALE: undefined,
    UNFLAKE_ONLY: undefined,
  };
  const { exitCode, output } = await run('protractor', [config], { cwd: E2E, env });
  const seconds = (performance.now() - start) / 1000;
  const failures = failuresIn(output, exitCode);
  outcomes.push({ seed, seconds, failures });

  const time = `${seconds.toFixed(1)} s`;
  if (failures.length === 0) return `${name} passed in ${time}`;
  return `${name} FAILED in ${time} (${keepLog(`${name.toLowerCase()}-${seed}.log`, output)})`;
}

const stopBurners = startBurners();
try {
  for (let seed = 1; seed <= Number(runs); seed++) {
    const results = await Promise.all([ours, theirs].map((side) => runOnce(side, seed)));
    console.log(`Run ${seed}/${runs}: ${results.join('; ')}`);
  }
} finally {
  stopBurners();
}

for (const { name, outcomes } of [ours, theirs]) console.log(`\n${summarise(name, outcomes)}`);
if (ours.outcomes.some(({ failures }) => failures.length > 0)) process.exitCode = 1;
