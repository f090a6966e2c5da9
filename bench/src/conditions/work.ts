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
      atMost: 50 / onProtractor.peer,
    },
    {
      work: 'Lag of `settled`, Playwright',
      unit: 'ms',
      peerName: '`locator.waitFor` on the result',
      ...onPlaywright,
      atMost: 50 / onPlaywright.peer,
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
