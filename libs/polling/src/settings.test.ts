import { afterEach, expect, it, vi } from 'vitest';
import { resolveTiming } from './settings.ts';

afterEach(() => void vi.unstubAllEnvs());

it('prefers options to defaults, and defaults to the built-in ones', () => {
  vi.stubEnv('UNFLAKE_TIMEOUT_SCALE', undefined);
  expect(resolveTiming()).toEqual({ timeout: 5000, interval: 50, stableFor: 0 });
  expect(
    resolveTiming({ timeout: '2s', stableFor: 0 }, { timeout: 1, interval: 7, stableFor: 9 }),
  ).toEqual({
    timeout: 2000,
    interval: 7,
    stableFor: 0,
  });
});

it('refuses a stableFor that cannot be reached, and other bad input', () => {
  expect(() => resolveTiming({ timeout: 100, stableFor: 100 })).toThrow(
    new TypeError(
      'stableFor (100 ms) must be shorter than timeout (100 ms), or the wait could never pass.',
    ),
  );
  expect(resolveTiming({ timeout: 100, stableFor: 99 }).stableFor).toBe(99);
  expect(resolveTiming({ timeout: 0 }).timeout).toBe(0);
  expect(() => resolveTiming({ timeout: null as never })).toThrow(/^timeout must be.*got null/);
  expect(() => resolveTiming({ signal: {} as never })).toThrow('AbortSignal');
});

it('scales the timeout alone', () => {
  vi.stubEnv('UNFLAKE_TIMEOUT_SCALE', '3');
  expect(resolveTiming({ stableFor: 10 })).toEqual({
    timeout: 15_000,
    interval: 50,
    stableFor: 10,
  });
  vi.stubEnv('UNFLAKE_TIMEOUT_SCALE', '');
  expect(resolveTiming().timeout).toBe(5000);
});

it.each(['0', '-1', 'fast', 'Infinity'])('refuses the scale %s', (scale) => {
  vi.stubEnv('UNFLAKE_TIMEOUT_SCALE', scale);
  expect(resolveTiming).toThrow(
    new RangeError(`UNFLAKE_TIMEOUT_SCALE must be a number above 0, but got "${scale}".`),
  );
});

it('takes a list of intervals, whose last entry repeats', () => {
  expect(resolveTiming({ interval: [100, 500, '5s'] })).toMatchObject({
    firstIntervals: [100, 500],
    interval: 5000,
  });
  expect(() => resolveTiming({ interval: [] })).toThrow('must not be an empty list');
  expect(() => resolveTiming({ interval: [1, -1] })).toThrow('interval[1] must be');
});
