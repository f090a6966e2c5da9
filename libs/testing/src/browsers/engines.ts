// The system's Firefox and WebKit.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { launch } from '../child.ts';
import { freePort } from '../free-port.ts';
import { requireProgram } from '../programs.mjs';
import type { WebDriver } from './launch.ts';
import type { Service } from './service.ts';

const VIEWPORT = { width: 1280, height: 800 };

export async function launchPuppeteerFirefox(): Promise<import('puppeteer-core').Page> {
  const puppeteer = await import('puppeteer-core');
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: requireProgram('firefox-esr'),
    defaultViewport: VIEWPORT,
  });
  return (await browser.pages())[0]!;
}

/** Later versions of Playwright cannot drive a Firefox that is not their own. */
export async function launchPlaywrightFirefox(): Promise<import('playwright164').Page> {
  const { firefox } = await import('playwright164');
  const browser = await firefox.launch({
    channel: 'moz-firefox',
    executablePath: requireProgram('firefox-esr'),
  });
  return (await browser.newContext({ viewport: VIEWPORT })).newPage();
}

function miniBrowserPath(): string {
  const path = ['/usr/libexec', ...readdirSync('/usr/lib').map((name) => `/usr/lib/${name}`)]
    .flatMap((folder) => ['4.1', '4.0'].map((api) => `${folder}/webkit2gtk-${api}/MiniBrowser`))
    .find(existsSync);
  if (!path) throw new Error('MiniBrowser is not installed. It comes with WebKitWebDriver.');
  return path;
}

/** WebKit has no headless mode. The server picks a free display, and prints its number. */
async function startDisplay(): Promise<{ display: string; kill(): void }> {
  const args = ['-displayfd', '1', '-screen', '0', '1400x1000x24', '-nolisten', 'tcp'];
  const server = spawn(requireProgram('Xvfb'), args, { stdio: ['ignore', 'pipe', 'ignore'] });
  const [printed] = (await Promise.race([
    once(server.stdout, 'data'),
    once(server, 'close'),
  ])) as unknown[];
  if (!Buffer.isBuffer(printed)) throw new Error('Xvfb did not start.');
  return { display: `:${String(printed).trim()}`, kill: () => server.kill() };
}

/** `stop` is for after the driver has quit. */
export async function launchWebKit(): Promise<Service & { driver: WebDriver }> {
  const screen = await startDisplay();
  const port = await freePort();
  const address = `http://127.0.0.1:${port}`;
  const server = launch([requireProgram('WebKitWebDriver'), '--host=127.0.0.1', `--port=${port}`], {
    env: { ...process.env, DISPLAY: screen.display, WEBKIT_DISABLE_COMPOSITING_MODE: '1' },
  });
  function kill(): void {
    server.kill('SIGTERM');
    screen.kill();
  }
  process.once('exit', kill);

  // It prints nothing when it is ready.
  let hasExited = false;
  void server.exited.then(() => (hasExited = true));
  while (!(await fetch(`${address}/status`).catch(() => undefined))) {
    if (hasExited) throw server.failure();
    await sleep(50);
  }

  const { Builder } = createRequire(import.meta.url)(
    'selenium-webdriver',
  ) as typeof import('protractor');
  const capabilities = {
    browserName: 'MiniBrowser',
    'webkitgtk:browserOptions': { binary: miniBrowserPath(), args: ['--automation'] },
  };
  return {
    driver: await new Builder().usingServer(address).withCapabilities(capabilities).build(),
    async stop(): Promise<void> {
      process.off('exit', kill);
      kill();
      await server.exited;
    },
  };
}
