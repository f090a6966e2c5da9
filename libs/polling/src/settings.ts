import { badInput, checkSignal } from '@unflake/lib-input';
import { formatDuration, parseDuration, type Duration } from '@unflake/lib-time';

export interface TimingOptions {
  timeout?: Duration;
  /** Of a list, the last entry repeats. */
  interval?: Duration | readonly Duration[];
  stableFor?: Duration;
  signal?: AbortSignal;
}

/** In milliseconds, with the timeout already scaled. */
export interface Timing {
  timeout: number;
  interval: number;
  /** The pauses that come first, before `interval` takes over. */
  firstIntervals?: readonly number[];
  stableFor: number;
  signal?: AbortSignal;
}

export function timeoutScale(): number {
  const text = process.env.UNFLAKE_TIMEOUT_SCALE;
  if (text === undefined || text === '') return 1;
  const scale = Number(text);
  if (scale > 0 && Number.isFinite(scale)) return scale;
  throw badInput('UNFLAKE_TIMEOUT_SCALE', 'a number above 0', text, RangeError);
}

/** A duration, or a list of them whose last entry repeats. */
export function parseInterval(value: unknown): Pick<Timing, 'interval' | 'firstIntervals'> {
  if (!Array.isArray(value)) return { interval: parseDuration('interval', value) };
  const pauses = Array.from(value, (pause, index) => parseDuration(`interval[${index}]`, pause));
  const interval = pauses.pop();
  if (interval === undefined) throw new TypeError('interval must not be an empty list.');
  return { interval, firstIntervals: pauses };
}

/** Checks the options that every wait shares, and fills in the defaults. */
export function resolveTiming(options: TimingOptions = {}, defaults: TimingOptions = {}): Timing {
  const read = (name: 'timeout' | 'stableFor', fallback: number): number =>
    parseDuration(name, options[name] === undefined ? (defaults[name] ?? fallback) : options[name]);
  const timeout = read('timeout', 5000);
  const stableFor = read('stableFor', 0);
  if (stableFor > 0 && stableFor >= timeout) {
    throw new TypeError(
      `stableFor (${formatDuration(stableFor)}) must be shorter than timeout (${formatDuration(timeout)}), or the wait could never pass.`,
    );
  }
  checkSignal(options.signal);
  return {
    timeout: timeout * timeoutScale(),
    ...parseInterval(options.interval === undefined ? (defaults.interval ?? 50) : options.interval),
    stableFor,
    signal: options.signal,
  };
}
