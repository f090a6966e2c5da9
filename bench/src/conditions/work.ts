import { settled, trackWork, waitFor } from '@unflake/conditions';
import { launchPlaywright, launchProtractor, type PageServer } from '@unflake/lib-testing/browsers';
import { mediansInTurn, type Comparison } from '../report.ts';
import { lags } from './measure.ts';
import { debouncedSearch, manyJobs } from './pages.ts';

export async function settledLag(address: string, pages: PageServer): Promise<Comparison[]> {
  const search = pages.serve(debouncedSearch(pages.serve('Ada')));
  const browser = await launchProtractor(address);
  await trackWork(browser, { longestTimer: '2s' });
  await browser.waitForAngularEnabled(true);
  await browser.driver.get(search);
  const onProtractor = await lags((js) => browser.driver.executeScript(`return ${js}`), 11, {
    ours: () => waitFor(settled(browser)),
    peer: () => browser.waitForAngular(),
  }).finally(() => browser.driver.quit());

  const page = await launchPlaywright();
  await trackWork(page, { longestTimer: '2s' });
  await page.goto(search);
  const onPlaywright = await lags((js) => page.evaluate(js), 11, {
    ours: () => waitFor(settled(page)),
    peer: () => page.getByText('Ada').waitFor(),
  }).finally(() => page.context().browser()?.close());

  return [
    {
      work: 'Lag of `settled`, Protractor',
      unit: 'ms',
      peerName: '`waitForAngular`',
      ...onProtractor,
      atMost: 30 / onProtractor.peer,
    },
    {
      work: 'Lag of `settled`, Playwright',
      unit: 'ms',
      peerName: '`locator.waitFor` on the result',
      ...onPlaywright,
      atMost: 30 / onPlaywright.peer,
    },
  ];
}

export async function trackerCost(address: string, pages: PageServer): Promise<Comparison[]> {
  const url = pages.serve(manyJobs(pages.serve('1', { 'cache-control': 'no-store' })));
  const [tracked, plain] = [await launchProtractor(address), await launchProtractor(address)];
  await trackWork(tracked);
  const timeIn = (browser: typeof plain) => async (): Promise<number> => {
    await browser.driver.get(url);
    return browser.driver.executeAsyncScript<number>('work().then(arguments[0])');
  };
  const times = await mediansInTurn(7, { ours: timeIn(tracked), peer: timeIn(plain) });
  await Promise.all([tracked.driver.quit(), plain.driver.quit()]);
  return [
    {
      work: '1,000 requests and 10,000 timers, tracked',
      unit: 'ms',
      peerName: 'untracked',
      ...times,
      atMost: 1.1,
    },
  ];
}

/** The page's heap after 100,000 timers, against the same page after 10,000. */
export async function trackerMemory(_: string, pages: PageServer): Promise<Comparison[]> {
  const page = await launchPlaywright();
  await trackWork(page);
  await page.goto(pages.serve('<button>Go</button>'));
  const session = await page.context().newCDPSession(page);
  async function heapAfter(thousands: number): Promise<number> {
    // Each thousand is begun by the last job of the one before, so that their causes form a chain.
    await page.evaluate(`(async () => {
      for (let round = 0; round < ${thousands}; round++)
        await Promise.all(Array.from({ length: 1000 }, () => new Promise((end) => setTimeout(end, 16))));
    })()`);
    await session.send('HeapProfiler.collectGarbage');
    return (await session.send('Runtime.getHeapUsage')).usedSize / 1e6;
  }
  const [peer, ours] = [await heapAfter(10), await heapAfter(90)];
  await page.context().browser()?.close();
  const work = "A tracked page's heap after 100,000 jobs";
  return [{ work, unit: 'MB', ours, peerName: 'after 10,000', peer, atMost: 1.1 }];
}
