import { join } from 'node:path';
import { run } from '@unflake/lib-testing';

export function runSetup(name: string, ...args: string[]) {
  return run('protractor', [`setups/${name}/protractor.conf.cjs`, ...args], {
    cwd: join(__dirname, '..'),
    env: { SHARDS: undefined, UNFLAKE_ONLY: undefined, UNFLAKE_TIMEOUT_SCALE: undefined },
  });
}
