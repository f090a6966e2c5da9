import { join } from 'node:path';
import { chromedriverPath, chromiumArgs, chromiumPath } from '@unflake/lib-testing';
import type { Config, PluginConfig } from 'protractor';
import { startDemo, stopDemo } from '../support/demo.ts';

/** Protractor awaits these hooks, though its types say that they return nothing. */
export interface SuiteConfig extends Config {
  onPrepare: () => unknown;
  onCleanUp: () => unknown;
}

export const CONDITIONS: PluginConfig = {
  package: '@unflake/conditions/protractor',
  trackWork: true,
};

/** Protractor resolves specs against the config file, which may be anywhere. */
export function specFiles(...patterns: string[]): string[] {
  return patterns.map((pattern) => join(__dirname, '..', pattern));
}

/** `chromeOptions` adds to ours, such as `{ mobileEmulation: { deviceMetrics } }`. */
export function chromium(chromeOptions: object = {}): NonNullable<Config['capabilities']> {
  const shards = shardCount();
  return {
    browserName: 'chrome',
    // The prefixed name is the one that both protocols accept.
    'goog:chromeOptions': {
      binary: chromiumPath(),
      args: [...chromiumArgs(), '--window-size=1280,900'],
      ...chromeOptions,
    },
    shardTestFiles: shards > 1,
    maxInstances: shards,
  };
}

/** All but the framework and the specs. A config with its own `onPrepare` calls `startDemo`. */
export function baseConfig(): SuiteConfig {
  const seleniumAddress = process.env.SELENIUM_ADDRESS;
  return {
    ...(seleniumAddress
      ? { seleniumAddress }
      : { directConnect: true, chromeDriver: chromedriverPath() }),
    capabilities: chromium(),
    plugins: [CONDITIONS],
    SELENIUM_PROMISE_MANAGER: false,
    // Protractor's source-map-support cannot see tsx's maps, so stacks would name the wrong lines.
    skipSourceMapSupport: true,
    // These run in every runner process, so each shard has its own app and database.
    onPrepare: () => startDemo(),
    onCleanUp: stopDemo,
  };
}

function shardCount(): number {
  const text = process.env.SHARDS || '1';
  if (!/^[1-9]\d*$/.test(text)) {
    throw new RangeError(`SHARDS must be a whole number from 1 up, but it is "${text}".`);
  }
  return Number(text);
}
