import { existsSync } from 'node:fs';
import { relative } from 'node:path';
import type { Item } from './outline.ts';

const RUNNER = /.*[\\/](?:node_modules|\.bin)[\\/]_?(protractor|jasmine|mocha|vitest)(?:[\\/]|$)/;
const SECRET_FLAG = /^--[^=]*(key|password|secret|token)[^=]*/i;
const URL_PASSWORD = /(:\/\/[^/:@]*:)[^/]*@/g;

/** The command that started this run, narrowed to the item. */
export function rerunByNumber(item: Item): string | undefined {
  if (item.parts.length === 0) return undefined;
  const only = `UNFLAKE_ONLY=${item.parts.join('.')}`;
  return shellCommand([only, ...thisProgram(), ...process.argv.slice(2)]);
}

export function thisProgram(): string[] {
  const script = (process.argv[1] ?? '').replace(/built[\\/]runnerCli\.js$/, 'bin/protractor');
  const runner = RUNNER.exec(script)?.[1];
  // Below the root of a workspace, npx would change the folder.
  return runner && existsSync('package.json') ? ['npx', runner] : ['node', relative('', script)];
}

/** For a POSIX shell in the folder where the user stands, which an npm script may have left. */
export function shellCommand(words: readonly string[]): string {
  const command = words
    .map((word, index) =>
      shellWord(hide(word, words[index - 1]).replace(URL_PASSWORD, '$1HIDDEN@')),
    )
    .join(' ');
  const folder = relative(process.env.INIT_CWD ?? '', '');
  return folder ? `(cd ${shellWord(folder)} && ${command})` : command;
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
