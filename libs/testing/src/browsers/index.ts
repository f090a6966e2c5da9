export { startGrid } from './grid.ts';
export {
  launchPlaywright,
  launchProtractor,
  launchSelenium,
  startChromedriver,
  type WebDriver,
} from './launch.ts';
export { startPageServer, type PageServer } from './pages.ts';
