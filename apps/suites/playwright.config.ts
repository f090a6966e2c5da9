import type { PlaywrightTestConfig } from '@playwright/test';
import { withSteady } from '@unflake/steady/playwright';

export default withSteady(
  {
    ...(JSON.parse(process.env.PLAYWRIGHT_SETTINGS!) as PlaywrightTestConfig),
    testMatch: 'playwright.spec.ts',
    timeout: 240_000,
  },
  { patience: '20s' },
);
