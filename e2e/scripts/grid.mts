// Runs the shared suite in shards, through a real Selenium Grid.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { startGrid } from '@unflake/lib-testing/browsers';

const SHARDS = 2;

const grid = await startGrid(SHARDS);
const suite = spawn('protractor', ['protractor.conf.cjs', ...process.argv.slice(2)], {
  env: { ...process.env, SELENIUM_ADDRESS: grid.address, SHARDS: String(SHARDS) },
  stdio: 'inherit',
});
await once(suite, 'exit').finally(() => grid.stop());
process.exitCode = suite.exitCode ?? 1;
