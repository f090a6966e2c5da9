import { launch } from '../child.ts';

export interface Service {
  stop(): Promise<void>;
}

/** Starts a program, and resolves once it prints that it is ready. */
export async function startService(
  command: string,
  args: string[],
  ready: RegExp,
): Promise<Service> {
  const child = launch([command, ...args]);
  const kill = (): void => child.kill('SIGTERM');
  process.once('exit', kill);
  if (!(await child.prints(ready))) throw child.failure();
  return {
    async stop(): Promise<void> {
      process.off('exit', kill);
      kill();
      await child.exited;
    },
  };
}
