import { spawn } from 'node:child_process';
import { availableParallelism } from 'node:os';

// It ends by itself if its parent is killed.
const BURN = `
  const parent = Number(process.argv[1]);
  while (process.ppid === parent) for (const end = Date.now() + 200; Date.now() < end; );`;

/** Keeps every core busy until the returned function is called. */
export function startBurners(): () => void {
  const burners = Array.from({ length: availableParallelism() }, () =>
    spawn(process.execPath, ['--eval', BURN, String(process.pid)], { stdio: 'ignore' }),
  );
  return () => burners.forEach((burner) => burner.kill());
}
