// One test against one fresh app.
import { createHash } from 'node:crypto';
import { database } from '@unflake/db-assert';
import type { PageServer } from '@unflake/lib-testing/browsers';
import Sqlite from 'better-sqlite3';
import { listenerOf, type AppSettings } from './app.ts';
import { loadScenario } from './catalogue.ts';
import type { Tab } from './drivers.ts';
import type { Way } from './scenario.ts';

export interface Trial {
  /** The scenario's name. */
  name: string;
  way: Way;
  isBroken: boolean;
  seed: number;
  timeout: number;
}

export interface Verdict {
  hasPassed: boolean;
  milliseconds: number;
  error?: string;
}

/** The same for every contender, and for the working and the broken app. */
function delaysOf(name: string, seed: number): AppSettings['delay'] {
  let drawn = 0;
  return (least = 20, most = 400) => {
    const random = createHash('sha256')
      .update(`${name} ${seed} ${drawn++}`)
      .digest()
      .readUInt32BE();
    return least + (random % (most - least + 1));
  };
}

/** Serves the app, and gives the test, ready to run. */
export async function prepareTrial(
  { name, way, isBroken, seed, timeout }: Trial,
  tab: Tab,
  pages: PageServer,
): Promise<() => Promise<void>> {
  const { scenario } = await loadScenario(name);
  // It is left to the garbage collector, since the app may write after the test has ended.
  const sqlite = new Sqlite(':memory:');
  sqlite.exec('CREATE TABLE orders (id INTEGER PRIMARY KEY, item TEXT)');
  const app = scenario.app({
    isBroken,
    delay: delaysOf(name, seed),
    addOrder: (item) => sqlite.prepare('INSERT INTO orders (item) VALUES (?)').run(item),
  });
  const url = `${pages.serve(listenerOf(app))}/`;
  const blankUrl = pages.serve('<link rel="icon" href="data:,">', { 'cache-control': 'no-store' });
  // A page whose test ended too early may still reload, and both its start and its end interrupt us.
  const reset = (): Promise<void> => tab.reset(blankUrl, scenario);
  await reset().catch(reset).catch(reset);

  return () =>
    tab.run(scenario, way, {
      open: () => tab.open(url),
      timeout,
      orders: () => sqlite.prepare<[], string>('SELECT item FROM orders').pluck().all(),
      db: database(sqlite, { timeout }),
    });
}

export async function runTrial(trial: Trial, tab: Tab, pages: PageServer): Promise<Verdict> {
  const test = await prepareTrial(trial, tab, pages);
  const start = performance.now();
  const outcome = await test().then(
    () => ({ hasPassed: true }),
    (error: unknown) => ({ hasPassed: false, error: String(error) }),
  );
  return { ...outcome, milliseconds: Math.round(performance.now() - start) };
}
