import { checkFunction, checkOptions, checkString } from '@unflake/lib-input';
import { resolveTiming } from '@unflake/lib-polling';
import type { Duration } from '@unflake/lib-time';
import type { Progress, Settings } from '../checks/settings.ts';
import { checkOf, type Poller } from '../checks/user-function.ts';
import type { Awaitable } from '../conditions/combine.ts';
import { currentDefaults } from '../checks/defaults.ts';
import { toIgnores, type ErrorFilter } from './error-filter.ts';

export interface WaitOptions<T = unknown> {
  /** How long to wait, 5 s by default. `UNFLAKE_TIMEOUT_SCALE` multiplies it. */
  timeout?: Duration;
  /** The pause between looks, where the page cannot wake the wait. 50 ms by default. Of a list, the last entry repeats. */
  interval?: Duration | readonly Duration[];
  /** How long it must hold without a break. */
  stableFor?: Duration;
  /** Decides which values end the wait. */
  until?: (value: T) => unknown;
  /**
   * Runs once, after the wait has begun to watch. The condition must then become true, however
   * briefly: if it held before, it must first stop holding, or hold on a new element.
   */
  action?: Poller<unknown>;
  /** Ends the wait with a `WaitFailedError` as soon as it holds. */
  failIf?: Awaitable;
  /** The errors of your function that mean "look again". */
  ignore?: ErrorFilter | readonly ErrorFilter[];
  /** This text becomes the first line of the failure's message. */
  message?: string;
  signal?: AbortSignal;
  /** Called after every poll, with what it saw. */
  onProgress?: (progress: Progress<T>) => void;
}

type OptionName = keyof WaitOptions;

const ALL_OPTIONS: OptionName[] = [
  'timeout',
  'interval',
  'stableFor',
  'until',
  'action',
  'failIf',
  'ignore',
  'message',
  'signal',
  'onProgress',
];

/**
 * @param unsupported the options that make no sense for this caller
 * @param own the options that the caller reads itself
 */
export function resolveSettings<T>(
  caller: string,
  options: WaitOptions<T> | undefined,
  unsupported: OptionName[] = [],
  own: string[] = [],
): Settings<T> {
  checkOptions(caller, options, [
    ...ALL_OPTIONS.filter((name) => !unsupported.includes(name)),
    ...own,
  ]);
  const { until, action, failIf, ignore = [], message, onProgress } = options ?? {};
  if (until !== undefined) checkFunction('until', until);
  if (action !== undefined) checkFunction('action', action);
  if (onProgress !== undefined) checkFunction('onProgress', onProgress);
  if (message !== undefined) checkString('message', message);
  return {
    ...resolveTiming(options, currentDefaults()),
    action,
    message,
    onProgress,
    failIf: failIf === undefined ? undefined : checkOf('failIf', failIf),
    ignores: toIgnores([ignore].flat()),
  };
}
