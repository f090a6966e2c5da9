import { settled, trackWork, waitFor } from '@unflake/conditions';
import {
  launchPlaywright,
  launchProtractor,
  startChromedriver,
} from '@unflake/lib-testing/browsers';
import { describe, expect, it, onTestFinished } from 'vitest';
import { onPlaywright } from '../src/drivers/playwright.ts';
import { onProtractor } from '../src/drivers/protractor.ts';
import { journeys } from '../src/journeys/index.ts';
import { takeStep } from '../src/journeys/journey.ts';
import { useApp } from './use-app.ts';

const browsers = {
  async Playwright(url: string) {
    const page = await launchPlaywright();
    onTestFinished(() => page.context().browser()!.close());
    return { browser: page, driver: onPlaywright(page, url) };
  },
  async Protractor(url: string) {
    const chromedriver = await startChromedriver();
    onTestFinished(() => chromedriver.stop());
    const browser = await launchProtractor(chromedriver.address);
    onTestFinished(async () => await browser.driver.quit());
    return { browser, driver: onProtractor(browser, url) };
  },
};

for (const journey of journeys) {
  describe(journey.name, () => {
    const servers = useApp(journey);

    for (const [name, launch] of Object.entries(browsers)) {
      for (const route of ['directly', 'through the proxy']) {
        it(`on ${name} ${route}`, { timeout: 300_000 }, async () => {
          const { app, proxy } = servers;
          await journey.reset(app.url);
          const { browser, driver } = await launch(route === 'directly' ? app.url : proxy.url);
          await trackWork(browser);

          const lines = [`${journey.name} on ${name} ${route}, with the time of each wait:`];
          const wrong: string[] = [];
          for (const step of journey.steps) {
            let waited = 0;
            const faults: unknown[] = [];
            // A wrong step does not end the journey, so that one run shows them all.
            const note = (error: unknown) => faults.push(error);
            await takeStep(step, driver, async () => {
              const start = performance.now();
              await waitFor(settled(browser), { timeout: step.timeout }).catch(note);
              waited = performance.now() - start;
            }).catch(note);
            const mark = faults.length === 0 ? '✓' : '✗';
            lines.push(`${mark} ${waited.toFixed(0).padStart(5)} ms  ${step.name}`);
            wrong.push(...faults.map((fault) => `${step.name}: ${String(fault)}`));
          }
          console.log(lines.join('\n'));
          expect(wrong.length, wrong.join('\n\n')).toBe(0);
        });
      }
    }
  });
}
