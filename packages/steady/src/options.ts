import { toUrlPatterns } from '@unflake/lib-drivers/tracking';
import { badInput, checkOptions } from '@unflake/lib-input';
import { parseDuration, type Duration } from '@unflake/lib-time';
import type { UrlPattern } from '@unflake/lib-tracker/protocol';

type UrlMatcher = RegExp | { readonly containing: string };

export interface SteadyOptions {
  /** The longest that one step waits for the page. It is 5 s by default. */
  patience?: Duration;
  /** The URLs of requests, sockets and workers that are no work, such as long polls and analytics. */
  ignoreRequests?: UrlMatcher | readonly UrlMatcher[];
  /** With `'skip'`, a fixed sleep ends as soon as the page has nothing pending at all. */
  sleeps?: 'keep' | 'skip';
}

export interface Settings {
  patience: number;
  ignoreRequests: UrlPattern[];
  skipsSleeps: boolean;
}

export function toSettings(caller: string, options: SteadyOptions | undefined): Settings {
  checkOptions(caller, options, ['patience', 'ignoreRequests', 'sleeps']);
  const { patience = 5000, ignoreRequests = [], sleeps = 'keep' } = options ?? {};
  if (sleeps !== 'keep' && sleeps !== 'skip') throw badInput('sleeps', "'keep' or 'skip'", sleeps);
  const ms = parseDuration('patience', patience);
  if (ms === Infinity)
    throw badInput('patience', 'finite, so that no step can hang', patience, RangeError);
  return {
    patience: ms,
    ignoreRequests: toUrlPatterns(ignoreRequests),
    skipsSleeps: sleeps === 'skip',
  };
}

export function isSwitchedOff(): boolean {
  const value = process.env.UNFLAKE_STEADY || 'on';
  if (value !== 'on' && value !== 'off') throw badInput('UNFLAKE_STEADY', '"on" or "off"', value);
  return value === 'off';
}
