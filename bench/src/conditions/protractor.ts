import { setTimeout as sleep } from 'node:timers/promises';
import { count, locate, readTexts, text, visible, waitFor } from '@unflake/conditions';
import { setup } from '@unflake/conditions/protractor';
import { launchProtractor, type PageServer } from '@unflake/lib-testing/browsers';
import type { ProtractorBrowser } from 'protractor';
import type { Comparison } from '../report.ts';
import { counts, durations, lags, pagePace, type Evaluate } from './measure.ts';
import { BARE_OBSERVER, BUSY, LATE_ROW, TEXTS } from './pages.ts';
import { startProxy } from './proxy.ts';

const evaluateIn =
  (browser: ProtractorBrowser): Evaluate =>
  (expression) =>
    browser.driver.executeScript(`return ${expression}`);

function waitsOf(
  browser: ProtractorBrowser,
): Record<'ours' | 'finder' | 'peer', () => PromiseLike<unknown>> {
  return {
    ours: () => waitFor(visible(locate(browser, '.row'))),
    finder: () => waitFor(visible(browser.$('.row'))),
    peer: () => browser.wait(browser.ExpectedConditions.visibilityOf(browser.$('.row')), 5000),
  };
}

async function withBrowser(
  address: string,
  measure: (browser: ProtractorBrowser) => Promise<Comparison[]>,
): Promise<Comparison[]> {
  const browser = await launchProtractor(address);
  await browser.waitForAngularEnabled(true);
  Object.assign(globalThis, { protractor: { browser } });
  return measure(browser).finally(() => browser.driver.quit());
}

const versusEC = { unit: 'ms', peerName: '`EC.visibilityOf`' };

export function protractorLag(address: string, pages: PageServer): Promise<Comparison[]> {
  return withBrowser(address, async (browser) => {
    await browser.driver.get(pages.serve(LATE_ROW));
    // The plugin knows nothing of a finder that was made before it. It then stays for the whole run.
    const unknownFinder = browser.$('.row');
    await setup.call({});
    const { ours, finder, noPlugin, peer, loop, floor } = await lags(evaluateIn(browser), 11, {
      ...waitsOf(browser),
      noPlugin: () => waitFor(visible(unknownFinder)),
      loop: () => browser.wait(async () => (await browser.$$('.row').count()) > 0, 5000),
      floor: () => browser.driver.executeAsyncScript(`${BARE_OBSERVER}.then(arguments[0])`),
    });
    const work = 'Lag, Protractor';
    return [
      { work, ...versusEC, ours, peer, atMost: 1 / 3 },
      { work, unit: 'ms', ours, peerName: 'a bare `count()` loop', peer: loop },
      { work, unit: 'ms', ours, peerName: 'a bare observer', peer: floor, atMost: 1.2 },
      { work: `${work}'s finders`, ...versusEC, ours: finder, peer, atMost: 1 / 3 },
      { work: `${work}'s finders, no plugin`, ...versusEC, ours: noPlugin, peer },
    ];
  });
}

export async function throughProxy(address: string, pages: PageServer): Promise<Comparison[]> {
  const proxy = await startProxy(address);
  return withBrowser(proxy.address, async (browser) => {
    await browser.driver.get(pages.serve(LATE_ROW));
    const evaluate = evaluateIn(browser);
    const waits = waitsOf(browser);
    const oneSecondOf = (wait: () => PromiseLike<unknown>) => async () => {
      await evaluate('schedule(1000)');
      proxy.commands--;
      await wait();
    };
    const sent = await counts(() => proxy.commands, 3, {
      ours: oneSecondOf(waits.ours),
      finder: oneSecondOf(waits.finder),
      peer: oneSecondOf(waits.peer),
    });
    proxy.delay = 50;
    const { ours, finder, peer } = await lags(evaluate, 7, waits);
    const commands = { ...versusEC, unit: 'commands', peer: sent.peer };
    return [
      { work: 'A 1 s wait', ...commands, ours: sent.ours, atMost: 1 / 10 },
      { work: 'A 1 s wait, finders', ...commands, ours: sent.finder, atMost: 1 / 10 },
      { work: 'Lag, 50 ms a command', ...versusEC, ours, peer },
      { work: 'Lag, 50 ms a command, finders', ...versusEC, ours: finder, peer },
    ];
  }).finally(() => proxy.stop());
}

export function reading(address: string, pages: PageServer): Promise<Comparison[]> {
  return withBrowser(address, async (browser) => {
    await browser.driver.get(pages.serve(TEXTS));
    const { ours, finder, peer } = await durations(5, {
      ours: () => readTexts(locate(browser, 'td')),
      finder: () => readTexts(browser.$$('td')),
      // One at a time, as under the control flow. All 200 at once overflow chromedriver's backlog.
      async peer() {
        for (const cell of await browser.$$('td').getWebElements()) await cell.getText();
      },
    });
    const versus = { unit: 'ms', peerName: '`getText()`', peer, atMost: 1 / 30 };
    return [
      { work: 'Reading 200 texts', ours, ...versus, atMost: 1 / 50 },
      { work: 'Reading 200 texts, finders', ours: finder, ...versus },
    ];
  });
}

export function busyPage(address: string, pages: PageServer): Promise<Comparison[]> {
  return withBrowser(address, async (browser) => {
    await browser.driver.get(pages.serve(BUSY));
    const rows = locate(browser, '.row');
    const timeout = 3000;
    const inVain = (wait: Promise<unknown>): Promise<unknown> =>
      wait.catch((error: Error) => {
        if (error.name !== 'WaitTimeoutError') throw error;
      });
    const { alone, ...during } = await pagePace(evaluateIn(browser), 7, {
      alone: () => sleep(timeout),
      count: () => inVain(waitFor(count(rows, 1), { timeout })),
      text: () => inVain(waitFor(text(rows, 'done'), { timeout })),
    });
    return Object.entries(during).map(([name, ours]) => ({
      work: `A busy page's pace during \`${name}\` on 10,000 rows`,
      unit: 'µs a round',
      ours,
      peerName: 'no wait',
      peer: alone,
      atMost: 1.1,
    }));
  });
}
