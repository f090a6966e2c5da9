import { badInput, isThenable } from './bad-input.ts';

/** Accepts nothing, or an object whose every key is known. */
export function checkOptions(caller: string, options: unknown, known: readonly string[]): void {
  if (options === undefined) return;
  if ({}.toString.call(options) !== '[object Object]' || isThenable(options)) {
    throw badInput(`The options of ${caller}`, 'an object', options);
  }
  for (const key of Object.keys(options as object)) {
    if (!known.includes(key)) {
      throw new TypeError(
        `${caller} has no option ${JSON.stringify(key)}. Its options are: ${known.join(', ')}.`,
      );
    }
  }
}

export function checkFunction(name: string, value: unknown): void {
  if (typeof value !== 'function') throw badInput(name, 'a function', value);
}

export function checkString(name: string, value: unknown): void {
  if (typeof value !== 'string') throw badInput(name, 'a string', value);
}

export function checkInteger(name: string, value: unknown, min: number): void {
  if (Number.isInteger(value) && (value as number) >= min) return;
  const Kind = typeof value === 'number' ? RangeError : TypeError;
  throw badInput(name, `a whole number of at least ${min}`, value, Kind);
}

/** Accepts nothing, or an AbortSignal from any realm. */
export function checkSignal(signal: unknown): void {
  const candidate = signal as Partial<AbortSignal> | null | undefined;
  if (candidate === undefined) return;
  if (typeof candidate?.aborted !== 'boolean' || !candidate.addEventListener) {
    throw badInput('signal', 'an AbortSignal', signal);
  }
}
