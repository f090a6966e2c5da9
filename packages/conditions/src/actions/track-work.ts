import { inTurn } from '@unflake/lib-control-flow';
import { trackingOf, type Browser } from '@unflake/lib-drivers';
import {
  setWorkOptions,
  toUrlPatterns,
  trackerScript,
  type WorkOptions,
} from '@unflake/lib-drivers/tracking';
import { checkOptions } from '@unflake/lib-input';
import { parseDuration, type Duration } from '@unflake/lib-time';
import type { Containing } from '../targets/patterns.ts';

export interface TrackWorkOptions {
  /** The URLs of requests, sockets and workers that are no work, such as long polls and analytics. */
  ignoreRequests?: RegExp | Containing | readonly (RegExp | Containing)[];
  /** A timer that is longer than this is no work, and any other is. By default, its cause decides. */
  longestTimer?: Duration;
}

/**
 * Has every later document, tab and pop-up keep count of its own work, for `settled`. Call it before
 * the page loads. It also takes a Playwright `BrowserContext`. A second call replaces the options.
 */
export function trackWork(
  browser: Browser | { pages(): unknown },
  options?: TrackWorkOptions,
): Promise<void> {
  const tracking = trackingOf('trackWork', browser);
  checkOptions('trackWork', options, ['ignoreRequests', 'longestTimer']);
  const { ignoreRequests = [], longestTimer } = options ?? {};
  const settings: WorkOptions = { ignoreRequests: toUrlPatterns(ignoreRequests) };
  // JSON has no Infinity.
  if (longestTimer !== undefined)
    settings.longestTimer = Math.min(
      parseDuration('longestTimer', longestTimer),
      Number.MAX_SAFE_INTEGER,
    );
  return inTurn(async () => {
    await tracking.preload(trackerScript());
    setWorkOptions(tracking, settings);
  });
}
