export { withBail } from './runners/playwright/with-bail.ts';
