import { join } from 'node:path';
import { condaBin } from './conda.ts';

/** The path of another major version of Node, which is installed on first use. */
export async function otherNode(major: number): Promise<string> {
  return join(await condaBin(`nodejs=${major}`), 'node');
}
