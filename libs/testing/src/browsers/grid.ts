import { createRequire } from 'node:module';
import { chromedriverPath } from '../chromium.ts';
import { freePort } from '../free-port.ts';
import { requireProgram } from '../programs.mjs';
import { startService, type Service } from './service.ts';

/** A real Selenium Grid, hub and node, on loopback. */
export async function startGrid(sessions: number): Promise<Service & { address: string }> {
  const { path: jar } = createRequire(import.meta.url)('selenium-server') as { path: string };
  const start = (
    role: string,
    port: number,
    ready: RegExp,
    ...more: string[]
  ): Promise<Service> => {
    const java = [`-Dwebdriver.chrome.driver=${chromedriverPath()}`, '-jar', jar];
    const where = ['-role', role, '-host', '127.0.0.1', '-port', String(port)];
    return startService(requireProgram('java'), [...java, ...where, ...more], ready);
  };

  const hubPort = await freePort();
  const origin = `http://127.0.0.1:${hubPort}`;
  const hub = await start('hub', hubPort, /hub is up and running/);
  const node = await start(
    'node',
    await freePort(),
    /registered to the hub/,
    ...['-hub', `${origin}/grid/register`, '-maxSession', String(sessions)],
    ...['-browser', `browserName=chrome,maxInstances=${sessions}`],
  );
  return {
    address: `${origin}/wd/hub`,
    async stop(): Promise<void> {
      await node.stop();
      await hub.stop();
    },
  };
}
