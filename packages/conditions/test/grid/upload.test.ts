// The browser may be on another machine, so a file must reach it as bytes and not as a path.
import { launchProtractor, launchSelenium, startGrid } from '@unflake/lib-testing/browsers';
import { afterAll, beforeAll, describe } from 'vitest';
import { useDriver } from '../contract/harness.ts';
import { onSelenium } from '../contract/launch.ts';
import { uploadContract } from '../contract/upload.ts';

let grid: Awaited<ReturnType<typeof startGrid>>;
beforeAll(async () => void (grid = await startGrid(1)));
afterAll(() => grid.stop());
const keepsRunning = { stop: () => Promise.resolve() };

describe.each(['protractor', 'selenium'] as const)('%s through a Selenium Grid', (name) => {
  const harness = useDriver(name, async () => {
    if (name === 'selenium') return onSelenium(await launchSelenium(grid.address), keepsRunning);
    const browser = await launchProtractor(grid.address);
    return onSelenium(browser.driver, keepsRunning, browser);
  });
  uploadContract(harness);
});
