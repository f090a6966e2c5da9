import { afterAll, beforeAll } from 'vitest';
import type { Journey } from '../src/journeys/journey.ts';
import type { Server } from '../src/servers/server.ts';
import { startSlowProxy } from '../src/slow-proxy.ts';

const TIME_TO_START = 120_000;

/** Runs the journey's app, and a slow proxy in front of it, for the tests of one suite. */
export function useApp(journey: Journey) {
  const servers = {} as { app: Server; proxy: Server };
  beforeAll(async () => {
    servers.app = await journey.start();
    servers.proxy = await startSlowProxy(servers.app.url);
  }, TIME_TO_START);
  afterAll(async () => {
    await servers.proxy?.stop();
    await servers.app?.stop();
  });
  return servers;
}
