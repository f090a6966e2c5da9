// The Protractor plugin: `plugins: [{ package: '@unflake/conditions/protractor', trackWork: true }]`.
import {
  recordChains,
  sessionOf,
  type ArrayFinder,
  type Browser,
  type SingleFinder,
} from '@unflake/lib-drivers';
import { trackWork, type TrackWorkOptions } from './actions/track-work.ts';

type ProtractorBrowser = Browser & {
  $(css: string): SingleFinder;
  $$(css: string): ArrayFinder;
  get(...args: unknown[]): unknown;
};

/** Protractor calls it. From then on finders are resolved inside the page, as `locate` is. */
export async function setup(this: {
  config?: { trackWork?: boolean | TrackWorkOptions };
}): Promise<void> {
  const { browser } =
    (globalThis as { protractor?: { browser?: ProtractorBrowser } }).protractor ?? {};
  if (!browser)
    throw new Error(
      '@unflake/conditions/protractor is a plugin: list it under "plugins" in the config of Protractor.',
    );
  recordChains(browser.$$('html'), browser.$('html'));
  // The sooner we meet the session, the more we know of the frame that it is in.
  sessionOf('setup', browser);
  const { trackWork: wanted = false } = this.config ?? {};
  if (wanted === false) return;
  const options = wanted === true ? undefined : wanted;
  await trackWork(browser, options);
  trackLaterBrowsers(browser, options);
}

/** A restart or a fork makes a new browser, and tells no plugin. */
function trackLaterBrowsers(first: ProtractorBrowser, options: TrackWorkOptions | undefined): void {
  const tracked = new WeakSet([first]);
  const prototype = Object.getPrototypeOf(first) as { get: (...args: unknown[]) => unknown };
  const { get } = prototype;
  prototype.get = function (this: ProtractorBrowser, ...args): unknown {
    if (tracked.has(this)) return get.apply(this, args);
    tracked.add(this);
    return trackWork(this, options).then(() => get.apply(this, args));
  };
}
