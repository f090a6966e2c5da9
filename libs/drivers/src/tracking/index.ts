export type { EachTab } from './devtools.ts';
export { playwrightTracking, type PlaywrightContext } from './playwright.ts';
export { puppeteerTracking, type PuppeteerPage } from './puppeteer.ts';
export {
  learn,
  lessons,
  questionFor,
  setWorkOptions,
  TIME_NEARLY_OUT,
  toUrlPatterns,
  type WorkOptions,
} from './question.ts';
export { lateTrackerScript, TRACKER_IN_PAGE, trackerScript, type Tracking } from './tracking.ts';
export { webDriverTracking, type WebDriverCommands, type WebDriverTracking } from './webdriver.ts';
export { describeWork, ignoreOption } from './words.ts';
