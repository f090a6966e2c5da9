import { startChromedriver, startPageServer } from '@unflake/lib-testing/browsers';
import { report, type Comparison } from '../report.ts';
import { namedLookups, waitsAtOnce, watchedPace } from './big-pages.ts';
import { playwrightLag, puppeteerLag, seleniumLag, webdriverIOLag } from './other-drivers.ts';
import { busyPage, protractorLag, reading, throughProxy } from './protractor.ts';
import { settledLag, trackerCost, trackerMemory } from './work.ts';

// To run only some measures, give their names, such as settledLag, as arguments to this file.
const names = process.argv.slice(2);
const pages = await startPageServer();
const chromedriver = await startChromedriver();
const comparisons: Comparison[] = [];
for (const measure of [
  protractorLag,
  seleniumLag,
  playwrightLag,
  puppeteerLag,
  webdriverIOLag,
  throughProxy,
  reading,
  busyPage,
  watchedPace,
  namedLookups,
  waitsAtOnce,
  settledLag,
  trackerCost,
  trackerMemory,
]) {
  if (names.length > 0 && !names.includes(measure.name)) continue;
  comparisons.push(...(await measure(chromedriver.address, pages)));
}
report(comparisons);
await chromedriver.stop();
await pages.stop();
