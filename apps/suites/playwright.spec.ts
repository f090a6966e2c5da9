import { test } from '@playwright/test';
import { onPlaywright } from '../src/drivers/playwright.ts';
import { chosenJourney } from './chosen-journey.ts';

test('the journey', async ({ page, baseURL }) => {
  await chosenJourney(onPlaywright(page, baseURL!));
});
