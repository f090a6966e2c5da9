import { run } from '@unflake/lib-testing';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect } from 'vitest';
import type { LibraryLink } from './contract/harness.ts';
import type { Place } from './engines.ts';
import { held } from './libraries.ts';

const require = createRequire(import.meta.url);

const SCHEMA = `
  generator client {
    provider = "prisma-client-js"
    output   = "./client"
  }
  datasource db {
    provider = "postgresql"
  }
  model users {
    id Int @id
  }`;

/** Prisma has no client until one is generated. */
export function usePrisma() {
  let folder: string;
  beforeAll(async () => {
    const home = dirname(require.resolve('prisma/package.json'));
    const cache = join(home, '../.cache');
    mkdirSync(cache, { recursive: true });
    folder = mkdtempSync(join(cache, 'prisma-client-'));
    writeFileSync(join(folder, 'schema.prisma'), SCHEMA);
    // No usage report, and no download of the migration engine, which generating does not use.
    const env = { CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
    const command = [join(home, 'build/index.js'), 'generate', '--no-hints'];
    const { exitCode, output } = await run(process.execPath, command, { cwd: folder, env });
    expect(exitCode, output).toBe(0);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  return async ({ config }: Place, options?: object): Promise<LibraryLink> => {
    const { PrismaPg } = require('@prisma/adapter-pg');
    const { PrismaClient } = require(join(folder, 'client'));
    const prisma = new PrismaClient({ adapter: new PrismaPg(config, options) });
    return {
      connection: prisma,
      own: async (sql) => prisma.$executeRawUnsafe(sql),
      close: () => prisma.$disconnect(),
      begin: () =>
        held<any>(
          (body) => prisma.$transaction(body, { maxWait: 120_000, timeout: 120_000 }),
          (tx, sql) => tx.$executeRawUnsafe(sql),
        ),
    };
  };
}
