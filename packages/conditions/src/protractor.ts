// The Protractor plugin: `plugins: [{ package: '@unflake/conditions/protractor', trackWork: true }]`.
import {
  recordChains,
  sessionOf,
  type ArrayFinder,
  type Browser,
  type SingleFinder,
} from '@unflake/lib-drivers';
import { isControlFlowOn } from '@unflake/lib-control-flow';
import { trackWork, type TrackWorkOptions } from './actions/track-work.ts';

type ProtractorBrowser = Browser & {
  $(css: string): SingleFinder;
  $$(css: string): ArrayFinder;
  ready: PromiseLike<unknown>;
  get: (...args: unknown[]) => unknown;
  forkNewDriverInstance: (...args: unknown[]) => ProtractorBrowser;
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
  // The sooner we start following the session's commands, the more surely we know which frame it is in.
  sessionOf('setup', browser);
  const { trackWork: wanted = false } = this.config ?? {};
  if (wanted === false) return;
  const options = wanted === true ? undefined : wanted;
  await trackWork(browser, options);
  trackForks(browser, options);
}

/** A fork makes a new browser and tells no plugin. A restart is a fork too. */
function trackForks(parent: ProtractorBrowser, options: TrackWorkOptions | undefined): void {
  const { forkNewDriverInstance: fork } = parent;
  parent.forkNewDriverInstance = (...args): ProtractorBrowser => {
    const browser = fork.apply(parent, args);
    const tracked = trackWork(browser, options);
    trackForks(browser, options);
    // The control flow keeps the order by itself.
    if (isControlFlowOn()) return browser;
    const { get, ready } = browser;
    browser.get = (...given) => tracked.then(() => get.apply(browser, given));
    browser.ready = tracked.then(() => ready);
    return browser;
  };
}
