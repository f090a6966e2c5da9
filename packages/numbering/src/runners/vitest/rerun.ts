import { relative, resolve } from 'node:path';
import { LAUNCH, withoutFlags, type Arity } from '../../core/launch.ts';
import type { Item } from '../../core/outline.ts';
import { literalPattern, shellCommand, thisProgram } from '../../core/rerun.ts';
import type { Vitest, VitestModule } from './api.ts';

const COMMANDS = ['run', 'watch', 'dev', 'related'];
const FILTERS: Record<string, Arity> = {
  '-t': 'one',
  '--testNamePattern': 'one',
  '--test-name-pattern': 'one',
  '--project': 'one',
  '--shard': 'one',
  '--changed': 'many',
  '-w': 'none',
  '--watch': 'none',
};

/** The flags of the command that started Vitest, less those that choose tests. */
export function setupFlags({ filenamePattern = [], config }: Vitest): string[] {
  const args = withoutFlags(LAUNCH.args, FILTERS);
  const command = args.findIndex((arg) => COMMANDS.includes(arg));
  if (command >= 0 && !/^--?(c|config|r|root|dir|mode)$/.test(args[command - 1] ?? ''))
    args.splice(command, 1);
  for (const filter of [...filenamePattern, ...(config.related ?? [])]) {
    const matches = args.map((arg) => arg === filter || resolve(LAUNCH.folder, arg) === filter);
    // The last, since a flag's value may be the same word.
    if (matches.includes(true)) args.splice(matches.lastIndexOf(true), 1);
  }
  return args;
}

/** A reporter cannot choose Vitest's tests, so the command goes by file and name. */
export function rerunByName(
  item: Item,
  { moduleId, project }: VitestModule,
  flags: readonly string[],
): string {
  const words = [...thisProgram(), 'run', relative(LAUNCH.folder, moduleId), ...flags];
  if (project.name) words.push('--project', project.name);
  const titles = item.lineage().map((step) => step.title);
  if (titles.length > 1) words.push('-t', `^${literalPattern(titles.slice(1).join(' '))}( |$)`);
  return shellCommand(words);
}
