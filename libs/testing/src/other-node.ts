import { tmpdir } from 'node:os';
import { run } from './run.ts';

/** The path of another major version of Node, which npm fetches on first use. */
export async function otherNode(major: number): Promise<string> {
  // The `node` package gets its binary in an install script, and this workspace turns those off.
  const npx = ['--yes', '--ignore-scripts=false', '--package', `node@${major}`];
  const report = 'console.log(`\\n${process.version} ${process.execPath}`)';
  const { output } = await run('npx', [...npx, 'node', '-e', report], { cwd: tmpdir() });
  const path = new RegExp(`^v${major}\\.\\S+ (.+)`, 'm').exec(output)?.[1];
  if (!path) throw new Error(`Could not get Node ${major}:\n${output}`);
  return path;
}
