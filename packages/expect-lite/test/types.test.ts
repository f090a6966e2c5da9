import { join } from 'node:path';
import { run } from '@unflake/lib-testing';
import { expect, it } from 'vitest';

it('has types that follow the actual value', async () => {
  const tsc = join(import.meta.dirname, '../../../node_modules/.bin/tsc');
  const project = join(import.meta.dirname, 'fixtures');
  expect(await run(process.execPath, [tsc, '--project', project])).toEqual({
    exitCode: 0,
    output: '',
  });
});
