import { spawn, type SpawnOptions } from 'node:child_process';

export type Command = [program: string, ...args: string[]];

interface Launched {
  /** Once its output has ended too, which the program's own children can put off. */
  exitCode: Promise<number | null>;
  exited: Promise<unknown>;
  /** False if the program ends first. */
  prints(pattern: RegExp): Promise<boolean>;
  failure(): Error;
  kill(signal: NodeJS.Signals): void;
}

export function launch([program, ...args]: Command, options: SpawnOptions = {}): Launched {
  const child = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  let onOutput = (): void => {};
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => {
      output = (output + text).slice(-10_000);
      onOutput();
    });
  }
  const exitCode = new Promise<number | null>((resolve, reject) => {
    child.on('error', reject).on('close', resolve);
  });
  return {
    exitCode,
    exited: new Promise((resolve) => child.on('exit', resolve)),
    prints: (pattern) =>
      new Promise((resolve, reject) => {
        onOutput = () => pattern.test(output) && resolve(true);
        exitCode.then(() => resolve(false), reject);
      }),
    failure: () => new Error(`${program} failed:\n${output}`),
    kill: (signal) => child.kill(signal),
  };
}
