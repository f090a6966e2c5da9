import { spawn } from 'node:child_process';

export interface RunOptions {
  cwd?: string;
  /** Added to this process's environment. `undefined` removes a variable. */
  env?: Record<string, string | undefined>;
}

export interface RunResult {
  exitCode: number | null;
  /** Standard output and standard error, in the order they arrived. */
  output: string;
}

// The runner and task runner above us must not change how a child runner behaves or prints.
const INHERITED_BY_ACCIDENT = /^(VITEST|FORCE_COLOR$|NO_COLOR$|NODE_TEST_CONTEXT$)/;

/** Runs a program to its end. A non-zero exit code is a result, not an error. */
export function run(
  command: string,
  args: readonly string[],
  { cwd, env }: RunOptions = {},
): Promise<RunResult> {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !INHERITED_BY_ACCIDENT.test(name),
  );
  const child = spawn(command, args, {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => (output += text));
  }
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (exitCode) => resolve({ exitCode, output }));
  });
}
