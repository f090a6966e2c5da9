import type { PlaywrightTestConfig } from '@playwright/test';

export default {
  ...(JSON.parse(process.env.PLAYWRIGHT_SETTINGS!) as PlaywrightTestConfig),
  testMatch: 'playwright.spec.ts',
  reporter: 'list',
};
