import { createRequire } from 'node:module';
import * as esm from '@unflake/conditions';
import { run } from '@unflake/lib-testing';
import { expect, it } from 'vitest';
import { failure } from './failure.ts';

const cjs = createRequire(import.meta.url)('@unflake/conditions') as typeof esm;

it('shares defaults and conditions between the ESM and CommonJS builds', async () => {
  expect(cjs.waitFor).not.toBe(esm.waitFor);
  const earlier = cjs.setDefaults({ timeout: 15 });
  const error = await failure(esm.waitFor(cjs.condition('the impossible', () => false)));
  esm.setDefaults(earlier);
  expect(error.message).toContain('after 15 ms waiting for the impossible');
});

it('lets the process exit when a long wait has ended', async () => {
  const script = `let n = 0; require('@unflake/conditions').waitFor(() => n++, { timeout: '2h' }).then(console.log)`;
  expect(await run(process.execPath, ['-e', script])).toEqual({ exitCode: 0, output: '1\n' });
});

it('runs its page scripts after tsx has transpiled it', async () => {
  const result = await run(process.execPath, ['--import', 'tsx', 'test/fixtures/transpiled.mts']);
  expect(result).toEqual({ exitCode: 0, output: 'late late\n' });
});

it('takes the real types of Puppeteer and WebdriverIO', async () => {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --types node';
  const args = [tsc, ...flags.split(' '), 'test/fixtures/driver-types.mts'];
  expect(await run(process.execPath, args)).toEqual({ exitCode: 0, output: '' });
});
