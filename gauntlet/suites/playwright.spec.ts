import { test } from '@playwright/test';
import { trackWork } from '@unflake/conditions';
import { playwrightTab } from '../drivers.ts';
import { suiteTests } from './tests.ts';

for (const one of await suiteTests()) {
  test(one.title, async ({ page }) => {
    if (one.title.endsWith('(unflake)')) await trackWork(page);
    await one.run(playwrightTab(page));
  });
}
