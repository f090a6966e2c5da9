import { relative } from 'node:path';
import { LAUNCH, withoutFlags } from '../../core/launch.ts';
import type { Item } from '../../core/outline.ts';
import { literalPattern, rerunByNumber, shellCommand, thisProgram } from '../../core/rerun.ts';
import type { Outline } from './outline.ts';

const TAKES_VALUE =
  /^(-[cgj]|--(config|grep|grep-invert|workers|reporter|retries|timeout|global-timeout|trace|output|repeat-each|max-failures|browser|tsconfig))$/;

/** By number where a reporter can choose tests, and otherwise by file and line. */
export function rerun(item: Item, { origins }: Outline, canSelect: boolean): string | undefined {
  const origin = origins.get(item);
  if (!origin || LAUNCH.args[0] !== 'test') return undefined;
  const { file, project, location } = origin;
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
  // Playwright reads the path as a regular expression.
  const path = relative(LAUNCH.folder, file).replace(/\\/g, '/').replace(/[^.]+/g, literalPattern);
  const line = location?.file === file ? `:${location.line}` : '';
  return shellCommand([...thisProgram(), 'test', path + line, ...flags]);
}
