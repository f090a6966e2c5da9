import {
  badInput,
  checkFunction,
  checkOptions,
  checkSignal,
  checkString,
} from '@unflake/lib-input';
import { parseDuration } from '@unflake/lib-time';

export const DEFAULT_GRACE = 5000;

/** The caller's options over `defaults`, which lists every known one. Durations become numbers. */
export function readOptions<Settings extends object>(
  caller: string,
  options: object | undefined,
  defaults: Settings,
): Omit<Settings, 'signal'> & { signal?: AbortSignal } {
  const settings = defaults as Record<string, unknown>;
  const names = Object.keys(settings);
  checkOptions(caller, options, names);
  for (const name of names) {
    const value = (options as typeof settings | undefined)?.[name];
    if (value !== undefined) settings[name] = readOption(name, value);
  }
  return defaults;
}

function readOption(name: string, value: unknown): unknown {
  if (name === 'signal') checkSignal(value);
  else if (name === 'name') checkString(name, value);
  else if (name === 'retryIf') checkFunction(name, value);
  else if (name === 'attempts' || name === 'concurrency' || name === 'backoff') {
    const whole = name !== 'backoff';
    // Infinity counts as whole: its remainder is NaN.
    if (!(typeof value === 'number' && value >= 1) || (whole && value % 1)) {
      throw badInput(
        name,
        `a ${whole ? 'whole ' : ''}number of at least 1`,
        value,
        typeof value === 'number' ? RangeError : TypeError,
      );
    }
  } else return parseDuration(name, value);
  return value;
}
