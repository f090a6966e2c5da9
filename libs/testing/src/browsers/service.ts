import { spawn } from 'node:child_process';
import { once } from 'node:events';

export interface Service {
  stop(): Promise<void>;
}

/** Starts a program, and resolves once it prints that it is ready. */
export function startService(command: string, args: string[], ready: RegExp): Promise<Service> {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  const kill = (): boolean => child.kill();
  process.once('exit', kill);
  const exited = once(child, 'exit').finally(() => process.off('exit', kill));
  const stop = async (): Promise<void> => {
    kill();
    await exited;
  };
  return new Promise((resolve, reject) => {
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        output = (output + text).slice(-10_000);
        if (ready.test(output)) resolve({ stop });
      });
    }
    exited.then(
      () => reject(new Error(`${command} ended before it was ready:\n${output}`)),
      reject,
    );
  });
}
