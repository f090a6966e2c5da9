// Counts the wrong verdicts of tests written with Unflake and with each driver's own waits.
import { writeFileSync } from 'node:fs';
import { chartOf } from './chart.ts';
import { parseOptions, USAGE, type Options } from './options.ts';
import { contendersOf, save, savedResults, type Results } from './results.ts';
import { runRounds } from './run.ts';
import { tablesOf } from './tables.ts';

function readOptions(): Options {
  try {
    return parseOptions(process.argv.slice(2));
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`);
    process.exit(2);
  }
}

function report(results: Results): void {
  console.log(tablesOf(results));
  const ours = contendersOf(results).filter(({ isOurs }) => isOurs);
  if (ours.some(({ falseFailures, falsePasses }) => falseFailures + falsePasses > 0))
    process.exitCode = 1;
}

const options = readOptions();
// It would lengthen our timeouts alone.
delete process.env.UNFLAKE_TIMEOUT_SCALE;

if (options.onlyReports) savedResults().forEach(report);
else {
  for (const condition of options.conditions) {
    for await (const results of runRounds(condition, options)) {
      if (options.saves) save(results);
      if (results.rounds === options.runs) report(results);
    }
  }
}
if (options.saves || options.onlyReports)
  writeFileSync(new URL('../docs/gauntlet.svg', import.meta.url), chartOf(savedResults()));
