import { checkFunction, checkOptions, checkString } from '@unflake/lib-input';
import { resolveTiming } from '@unflake/lib-polling';
import type { Duration } from '@unflake/lib-time';
import type { Progress, Settings } from '../checks/settings.ts';
import { checkOf } from '../checks/user-function.ts';
import type { Awaitable } from '../conditions/combine.ts';
import { currentDefaults } from '../checks/defaults.ts';
import { toPredicate, type ErrorFilter } from './error-filter.ts';

export interface WaitOptions<T = unknown> {
  /** 5 s by default. `UNFLAKE_TIMEOUT_SCALE` multiplies it. */
  timeout?: Duration;
  /** The pause between looks, where the page cannot wake the wait. 50 ms by default. */
  interval?: Duration;
  /** How long it must hold without a break. */
  stableFor?: Duration;
  /** Decides which values end the wait. */
  until?: (value: T) => unknown;
  /** Ends the wait with a `WaitFailedError` as soon as it holds. */
  failIf?: Awaitable;
  /** The errors of your function that mean "look again". */
  ignore?: ErrorFilter | readonly ErrorFilter[];
  /** Leads the failure's message. */
  message?: string;
  signal?: AbortSignal;
  /** Called after every look. */
  onProgress?: (progress: Progress<T>) => void;
}

type OptionName = keyof WaitOptions;

const ALL_OPTIONS: OptionName[] = [
  'timeout',
  'interval',
  'stableFor',
  'until',
  'failIf',
  'ignore',
  'message',
  'signal',
  'onProgress',
];

/** @param unsupported the options that make no sense for this caller */
export function resolveSettings<T>(
  caller: string,
  options: WaitOptions<T> | undefined,
  unsupported: OptionName[] = [],
): Settings<T> {
  checkOptions(
    caller,
    options,
    ALL_OPTIONS.filter((name) => !unsupported.includes(name)),
  );
  const { until, failIf, ignore = [], message, onProgress } = options ?? {};
  if (until !== undefined) checkFunction('until', until);
  if (onProgress !== undefined) checkFunction('onProgress', onProgress);
  if (message !== undefined) checkString('message', message);
  const filters = [ignore].flat().map(toPredicate);
  return {
    ...resolveTiming(options, currentDefaults()),
    message,
    onProgress,
    failIf: failIf === undefined ? undefined : checkOf('failIf', failIf),
    ignores: (error) => filters.some((accepts) => accepts(error as Error)),
  };
}
