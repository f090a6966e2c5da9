import { relative } from 'node:path';
import { racesCommand } from '../../core/find-race.ts';
import { LAUNCH, withoutFlags } from '../../core/launch.ts';
import type { Item } from '../../core/outline.ts';
import { literalPattern, rerunByNumber, shellCommand, thisProgram } from '../../core/rerun.ts';
import type { Origin, Outline } from './outline.ts';

const TAKES_VALUE =
  /^(-[cgj]|--(config|grep|grep-invert|workers|reporter|retries|timeout|global-timeout|trace|output|repeat-each|max-failures|browser|tsconfig))$/;
const FINDS_TESTS = /^(-c|--config|--tsconfig|--browser)$/;

/** The `Rerun` command. It uses the number if a reporter can choose tests, or else file and line. */
export function rerun(item: Item, { origins }: Outline, canSelect: boolean): string | undefined {
  const origin = origins.get(item);
  if (!origin || LAUNCH.args[0] !== 'test') return undefined;
  const { project } = origin;
  const args = withoutFlags(LAUNCH.args, {
    '--shard': 'one',
    '--project': 'many',
    '--last-failed': 'none',
  });
  if (project) args.push(`--project=${project}`);
  if (canSelect) return rerunByNumber(item, args);

  const flags = args.filter(
    (arg, index) => arg.startsWith('-') || TAKES_VALUE.test(args[index - 1] ?? ''),
  );
  return shellCommand([...thisProgram(), 'test', fileAndLine(origin), ...flags]);
}

/** The `unflake-races` command. It keeps only the flags without which the test is not found. */
export function findRace(item: Item, { origins }: Outline): string | undefined {
  const origin = origins.get(item);
  if (!origin) return undefined;
  const flags = LAUNCH.args.filter(
    (arg, index) =>
      FINDS_TESTS.test(arg.split('=')[0]!) || FINDS_TESTS.test(LAUNCH.args[index - 1] ?? ''),
  );
  if (origin.project) flags.push(`--project=${origin.project}`);
  return racesCommand('playwright', ['test', fileAndLine(origin), ...flags]);
}

function fileAndLine({ file, location }: Origin): string {
  // Playwright reads the path as a regular expression.
  const path = relative(LAUNCH.folder, file).replace(/\\/g, '/').replace(/[^.]+/g, literalPattern);
  return location?.file === file ? `${path}:${location.line}` : path;
}
