import { locate, visible, waitFor } from '@unflake/conditions';
import { expect, it, onTestFinished } from 'vitest';
import { launch } from '../contract/launch.ts';
import { failure } from '../failure.ts';

/** The id of the browser's process, which the test itself has started. */
const PROCESS_OF = {
  protractor: async (browser: any) => (await browser.getCapabilities()).get('goog:processID'),
  webdriverio: (browser: any) => browser.capabilities['goog:processID'],
  puppeteer: (page: any) => page.browser().process().pid,
  async playwright(page: any) {
    const devTools = await page.context().browser().newBrowserCDPSession();
    const { processInfo } = await devTools.send('SystemInfo.getProcessInfo');
    return processInfo.find(({ type }: any) => type === 'browser').id;
  },
};

it.each(Object.keys(PROCESS_OF) as (keyof typeof PROCESS_OF)[])(
  'does not take a killed browser for a navigating one on %s',
  async (name) => {
    const launched = await launch(name);
    onTestFinished(() => launched.close().catch(() => {}));
    const id: number = await PROCESS_OF[name](launched.browser);
    const seen: string[] = [];
    function onProgress(progress: { seen: string }) {
      // By then the next script is waiting in the page.
      if (seen.push(progress.seen) === 1) setTimeout(() => process.kill(id, 'SIGKILL'), 50);
    }
    const error = await failure(
      waitFor(visible(locate(launched.browser, 'nav')), { timeout: '1m', onProgress }),
    );
    expect(error.name).toBe('WaitFailedError');
    expect([error.message, ...seen].join()).not.toContain('navigating');
  },
);
