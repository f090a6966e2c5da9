import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { LAUNCH, type Launch } from './launch.ts';
import type { Item } from './outline.ts';

/** By the name of their package or of their link in `.bin`. */
const PROGRAMS = new Map([
  ...['protractor', 'jasmine', 'mocha', 'vitest', 'playwright', 'cucumber-js'].map(
    (name) => [name, name] as const,
  ),
  ['_mocha', 'mocha'],
  ['@playwright/test', 'playwright'],
  ['@cucumber/cucumber', 'cucumber-js'],
]);
const PACKAGE = /.*\/node_modules\/(?:\.bin\/)?((?:@[^/]+\/)?[^/]+)/;
const SECRET_FLAG = /^--[^=]*(key|password|secret|token)[^=]*/i;
const URL_PASSWORD = /(:\/\/[^/:@]*:)[^/]*@/g;

/** The command that started this run, narrowed to the item. */
export function rerunByNumber(item: Item, args: readonly string[] = LAUNCH.args): string {
  const only = item.parts.length > 0 ? [`UNFLAKE_ONLY=${item.parts.join('.')}`] : [];
  return shellCommand([...only, ...thisProgram(), ...args]);
}

export function thisProgram({ script, nodeFlags, folder }: Launch = LAUNCH): string[] {
  const path = script.replace(/built[\\/]runnerCli\.js$/, 'bin/protractor');
  const program = PROGRAMS.get(PACKAGE.exec(path.replace(/\\/g, '/'))?.[1] ?? '');
  // npx takes no flags for Node, and below the root of a workspace it would change the folder.
  return program && nodeFlags.length === 0 && existsSync(join(folder, 'package.json'))
    ? ['npx', program]
    : ['node', ...nodeFlags, relative(folder, path)];
}

/** For a POSIX shell in the folder where the user stands. */
export function shellCommand(
  words: readonly string[],
  { usersFolder, folder }: Launch = LAUNCH,
): string {
  const command = words
    .map((word, index) =>
      shellWord(hide(word, words[index - 1]).replace(URL_PASSWORD, '$1HIDDEN@')),
    )
    .join(' ');
  const path = relative(usersFolder, folder);
  return path ? `(cd ${shellWord(path)} && ${command})` : command;
}

/** A regular expression for just this text, with nothing in it that a terminal would not show. */
export function literalPattern(text: string): string {
  return text
    .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
    .replace(/(?! )[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/gu, (character) =>
      character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
    );
}

/** The command ends up in logs, where `--sauceKey` and the like do not belong. */
function hide(word: string, previous = ''): string {
  const flag = SECRET_FLAG.exec(word)?.[0];
  if (flag) return flag === word ? word : `${flag}=HIDDEN`;
  return SECRET_FLAG.exec(previous)?.[0] === previous && !word.startsWith('--') ? 'HIDDEN' : word;
}

function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replace(/'/g, "'\\''")}'`;
}
