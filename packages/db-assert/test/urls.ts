import { freePort, run } from '@unflake/lib-testing';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { describe, expect, onTestFinished, test } from 'vitest';
import { database } from '../src/index.ts';
import { failureOf, nothing, PATIENT, useDatabase, type Link } from './contract/harness.ts';
import { basics, concurrency, locks, queries, tables, values } from './contract/index.ts';
import type { Place } from './engines.ts';

type Open = (place: Place) => Link | Promise<Link>;

const byUrl = (place: Place, open: Open) =>
  place.targetOf(async () => ({ ...(await open(place)), connection: place.url }));

export function urlContract(place: Place, open: Open) {
  for (const contract of [basics, values, tables, queries, concurrency])
    contract(byUrl(place, open));
  if (place.engine !== 'sqlite') locks(byUrl(place, open));
}

/** Runs the built package in a project that has only this driver, and never calls `close()`. */
export async function runInProject(
  url: string,
  driver: string | undefined,
  node = process.execPath,
) {
  const folder = mkdtempSync(join(tmpdir(), 'db-assert-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const here = (path: string) => join(import.meta.dirname, path);
  mkdirSync(join(folder, 'node_modules'));
  if (driver)
    symlinkSync(here(`../../../node_modules/${driver}`), join(folder, 'node_modules', driver));
  cpSync(here('../dist/index.cjs'), join(folder, 'db-assert.cjs'));
  cpSync(here('fixtures/url.cjs'), join(folder, 'url.cjs'));
  return run(node, ['url.cjs', url], { cwd: folder, env: { NODE_PATH: undefined } });
}

export const PASSED = { exitCode: 0, output: 'Bob\nAssertionError\n' };

export function withEachDriver(place: Place, open: Open, drivers: string[]) {
  describe('in a project', () => {
    useDatabase(byUrl(place, open));

    test.each(drivers)('with only %s, it works and lets the process end', async (driver) => {
      expect(await runInProject(place.url, driver)).toEqual(PASSED);
    });

    test('with no driver, it says which to install', async () => {
      const { output } = await runInProject(place.url, undefined);
      expect(output).toContain(`npm install --save-dev ${drivers[0]}\n`);
    });
  });
}

export function serverUrls(place: Place, open: Open, drivers: string[]) {
  describe('a URL', () => {
    urlContract(place, open);
    withEachDriver(place, open, drivers);

    describe('and its connections', () => {
      const t = useDatabase(place.targetOf(open));
      const isPostgres = place.engine === 'postgres';
      const others = async (): Promise<number[]> => {
        const sql = isPostgres
          ? `SELECT pid AS id FROM pg_stat_activity WHERE usename = 'visitor'`
          : `SELECT id FROM information_schema.PROCESSLIST WHERE user = 'visitor'`;
        const reply: any = await t.own(sql);
        return (reply.rows ?? reply[0]).map(({ id }: any) => id);
      };

      test('one that the server ends is replaced, and close() ends them for good', async () => {
        await place.app(
          isPostgres
            ? 'CREATE ROLE visitor LOGIN SUPERUSER'
            : `CREATE USER visitor@'127.0.0.1'; GRANT ALL ON test.* TO visitor@'127.0.0.1'`,
        );
        const db = database(new URL(place.url.replace(/\w+@/, 'visitor@')), PATIENT);
        await db.expectNoChanges(async () => {
          for (const id of await others()) {
            await place.app(isPostgres ? `SELECT pg_terminate_backend(${id})` : `KILL ${id}`);
          }
        });
        await db.close();
        await expect.poll(others, { timeout: 60_000 }).toEqual([]);
        expect(await failureOf(db.expectCount('users', 2), 'DatabaseReadError')).toContain(
          'close()',
        );
      });

      test('no error holds the password', async () => {
        const { host, port } = place.config;
        const scheme = place.url.split(':')[0];
        const urls = [
          `${scheme}://nobody:made-up-word@${host}:${port}/nowhere`,
          `${scheme}://nobody:made-up-word@${host}:${port}/made-up-word`,
          `${scheme}://nobody:made-up-word@${host}:${await freePort()}/test`,
          `${scheme}://nobody@${host}:${port}/nowhere?password=made-up-word`,
          `${scheme}://nobody:made-up-word/x@${host}:${port}/test`,
          `${scheme}://nobody:made-up-word@${host}:port/test`,
          `oracle://nobody:made-up-word@${host}:${port}/test`,
        ];
        const url = urls[0]!;
        const mistakes = [
          { connectionString: url },
          { host, port, password: 'made-up-word' },
          [url],
        ];
        const calls = [
          ...[...urls, ...mistakes].map(
            (each) => async () => database(each as never, PATIENT).expectNoChanges(nothing),
          ),
          async () => database(t.connection, url as never),
        ];
        for (const call of calls) {
          const error = await call().catch((error: unknown) => error);
          expect(error).toBeInstanceOf(Error);
          expect(inspect(error, { depth: 9, showHidden: true })).not.toContain('made-up-word');
        }
      });
    });
  });
}
