import { inTurn } from '@unflake/lib-control-flow';
import { preloadOf, type Browser } from '@unflake/lib-drivers';
import { badInput, checkOptions } from '@unflake/lib-input';
import { now, parseDuration, type Duration } from '@unflake/lib-time';
import type { TextPattern, TrackerOptions } from '../page/protocol.ts';
import { isText, toPattern, type Containing } from '../targets/patterns.ts';

/** `src/page/work/track/main.ts`, bundled. The build defines it. */
declare const TRACKER_BUNDLE: string;

export interface TrackWorkOptions {
  /** The URLs of requests that are no work, such as long polls and analytics. */
  ignoreRequests?: RegExp | Containing | readonly (RegExp | Containing)[];
  /** A timer that is longer than this is no work. 1 s by default. */
  longestTimer?: Duration;
}

/**
 * Has every later document of this tab, or of every tab of a Playwright `BrowserContext`, keep count
 * of its own work, for `settled`. Call it before the page loads. A second call replaces the options.
 */
export function trackWork(
  browser: Browser | { pages(): unknown },
  options?: TrackWorkOptions,
): Promise<void> {
  const preload = preloadOf('trackWork', browser);
  checkOptions('trackWork', options, ['ignoreRequests', 'longestTimer']);
  const { ignoreRequests = [], longestTimer = 1000 } = options ?? {};
  const settings: TrackerOptions = {
    ignoreRequests: [ignoreRequests].flat().map(toUrlPattern),
    // JSON has no Infinity.
    longestTimer: Math.min(parseDuration('longestTimer', longestTimer), Number.MAX_SAFE_INTEGER),
    version: now(),
  };
  // Without a name of its own, Firefox would put the page's on our lines of a stack.
  const calling = (name: string): string =>
    `(function () { ${TRACKER_BUNDLE}; unflake.${name}(${JSON.stringify(settings)}); })()\n//# sourceURL=unflake\n`;
  return inTurn(() => preload({ early: calling('install'), now: calling('update') }));
}

function toUrlPattern(pattern: unknown): TextPattern {
  const name = 'Each of ignoreRequests';
  // A string could mean the whole URL or a part of it.
  if (typeof pattern === 'string' || !isText(pattern))
    throw badInput(name, 'a RegExp or containing(…)', pattern);
  return toPattern(name, pattern, (part) => part);
}
