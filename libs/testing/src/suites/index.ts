import { resolve } from 'node:path';
import { chromedriverPath, chromiumArgs, chromiumPath } from '../chromium.ts';

export { startSuiteApp, type SuiteApp } from './app.ts';

/** The path of a file in an installed package, such as a runner's command. */
export function installed(file: string): string {
  return resolve(import.meta.dirname, '../../../../node_modules', file);
}

/** A config in a fixture is plain JavaScript, so it gets its runner's settings as JSON in these variables. */
export function runnerSettings(url: string): Record<string, string> {
  const [binary, args] = [chromiumPath(), chromiumArgs()];
  return {
    NO_COLOR: '1',
    PLAYWRIGHT_SETTINGS: JSON.stringify({
      workers: 1,
      use: { baseURL: url, launchOptions: { executablePath: binary, args } },
    }),
    PROTRACTOR_SETTINGS: JSON.stringify({
      baseUrl: url,
      directConnect: true,
      chromeDriver: chromedriverPath(),
      capabilities: { browserName: 'chrome', 'goog:chromeOptions': { binary, args } },
    }),
  };
}
