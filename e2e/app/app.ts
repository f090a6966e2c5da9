import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { Background } from './background.ts';
import type { Context } from './context.ts';
import { createDelay } from './delays.ts';
import { createWebServer } from './http/server.ts';
import { createImportServer } from './import-server.ts';
import type { Database } from './storage/database.ts';
import { openPglite } from './storage/pglite.ts';
import { restoreSampleData } from './storage/sample-data.ts';

export interface AppOptions {
  /** Makes every delay random, and the same for the same seed. */
  seed?: string;
  /** Default: a new PGlite, in memory. The app closes it. */
  database?: Database;
}

export interface App {
  url: string;
  /** The TCP port that takes test data. */
  importPort: number;
  database: Database;
  /** Lets late writes and mails land, then restores the sample data. Nobody is signed out. */
  reset(): Promise<void>;
  close(): Promise<void>;
}

export async function startApp(options: AppOptions = {}): Promise<App> {
  const database = options.database ?? (await openPglite());
  const delay = createDelay(options.seed);
  const context: Context = {
    database,
    background: new Background(),
    mails: [],
    delay,
    pause: (name) => setTimeout(delay(name)),
  };
  await restoreSampleData(database);
  const web = createWebServer(context);
  const imports = createImportServer(context);

  return {
    url: `http://127.0.0.1:${await listen(web)}`,
    importPort: await listen(imports),
    database,
    async reset() {
      await context.background.finished();
      context.mails.length = 0;
      await restoreSampleData(database);
    },
    async close() {
      imports.close();
      web.close().closeAllConnections();
      await context.background.finished();
      await database.close();
    },
  };
}

async function listen(server: Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}
