import { relative } from 'node:path';
import { LAUNCH, withoutFlags, type Arity } from './launch.ts';
import { literalPattern, shellCommand } from './rerun.ts';

const PROTRACTORS_FILTERS: Record<string, Arity> = {
  '--specs': 'one',
  '--suite': 'one',
  '--grep': 'one',
  '--invert-grep': 'none',
  '--mochaOpts.grep': 'one',
};

/** The command that has `@unflake/races` examine what a runner runs with these arguments. */
export function racesCommand(runner: 'playwright' | 'protractor', args: readonly string[]): string {
  return shellCommand(['npx', 'unflake-races', '--', 'npx', runner, ...args]);
}

/** @param filters the arguments that choose a test in the file */
export function racesOnProtractor(file: string, filters: readonly string[] = []): string {
  // If another program has called Protractor's launcher, the arguments are that program's.
  const isProtractors = /protractor([\\/]built[\\/]runnerCli\.js)?$/.test(LAUNCH.script);
  const args = isProtractors ? withoutFlags(LAUNCH.args, PROTRACTORS_FILTERS) : [];
  return racesCommand('protractor', [
    ...args,
    '--specs',
    relative(LAUNCH.folder, file),
    ...filters,
  ]);
}

/** Protractor hands `--grep` to Jasmine alone, so Mocha needs the pattern under its own name too. */
export function mochaFilters(fullTitle: string, isSuite: boolean): string[] {
  const pattern = `^${literalPattern(fullTitle)}${isSuite ? ' ' : '$'}`;
  return ['--grep', pattern, '--mochaOpts.grep', pattern];
}
