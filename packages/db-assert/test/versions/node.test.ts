import { otherNode, run, startMariaDb } from '@unflake/lib-testing';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { useDatabase } from '../contract/harness.ts';
import { mysqlConnection, useMysql, useSqlite } from '../engines.ts';
import { PASSED, runInProject } from '../urls.ts';

describe('Node 14', () => {
  const place = useMysql('mariadb', startMariaDb);
  useDatabase(place.targetOf(mysqlConnection));

  test('reads through a URL', async () => {
    expect(await runInProject(place.url, 'mysql', await otherNode(14))).toEqual(PASSED);
  });
});

describe('node:sqlite', () => {
  const place = useSqlite();
  useDatabase(place.targetOf(({ url }) => ({ connection: url, own: place.app, close() {} })));

  test('works through the built package', async () => {
    const script = join(import.meta.dirname, '../fixtures/node-sqlite.mjs');
    const folder = dirname(place.file);
    const result = await run(await otherNode(24), [script, folder], { cwd: folder });
    expect(result).toEqual({ exitCode: 0, output: expect.stringContaining('all passed') });
  });

  test('opens a URL in a project without any driver', async () => {
    expect(await runInProject(place.url, undefined, await otherNode(24))).toEqual(PASSED);
  });
});
