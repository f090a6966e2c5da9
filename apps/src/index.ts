export { onPlaywright } from './drivers/playwright.ts';
export { onProtractor } from './drivers/protractor.ts';
export { journeys } from './journeys/index.ts';
export { walk, type Between, type Journey } from './journeys/journey.ts';
export { startSlowProxy } from './slow-proxy.ts';
