import { startGrid } from '@unflake/lib-testing/browsers';
import { expect, it, onTestFinished } from 'vitest';
import { runProtractor } from '../suite.ts';

it('steadies Protractor through a Selenium Grid', async () => {
  const grid = await startGrid(1);
  onTestFinished(() => grid.stop());
  const { failures, passes, output } = await runProtractor({
    specs: ['protractor/awaited.cjs'],
    SELENIUM_PROMISE_MANAGER: false,
    directConnect: false,
    seleniumAddress: grid.address,
  });

  expect(Object.keys(failures), output).toEqual(['early isDisplayed']);
  expect(passes).toBe(1);
});
