export { announcedByChromium } from './accessibility.ts';
export { launchPlaywrightFirefox, launchPuppeteerFirefox, launchWebKit } from './engines.ts';
export { startGrid } from './grid.ts';
export {
  launchPlaywright,
  launchProtractor,
  launchPuppeteer,
  launchSelenium,
  launchWebdriverIO,
  startChromedriver,
  webdriverIOOptions,
  type WebDriver,
} from './launch.ts';
export { startPageServer, type PageServer } from './pages.ts';
