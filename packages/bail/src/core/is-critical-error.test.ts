import { afterEach, expect, it, vi } from 'vitest';
import { isCriticalError } from './is-critical-error.ts';

afterEach(() => vi.restoreAllMocks());

it.each([null, undefined, 'down', { critical: 1 }, new Error('x', { cause: { critical: true } })])(
  'does not take %j as critical',
  (thrown) => expect(isCriticalError(thrown, undefined)).toBe(false),
);

it('lets when add to the critical errors, but not take away', () => {
  expect(isCriticalError({ critical: true }, () => false)).toBe(true);
});

it('gives when an error, whatever was thrown', () => {
  expect(isCriticalError('down', (error) => error.message === 'down')).toBe(true);
  expect(isCriticalError(null, (error) => error.cause === null)).toBe(true);
});

it.each<[any, string]>([
  [() => JSON.parse('{'), 'when() threw SyntaxError'],
  [() => Promise.reject(new Error('late')), 'when() returned a promise'],
])('warns of a faulty when: %#', (when, warning) => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  expect(isCriticalError(new Error('x'), when)).toBe(false);
  expect(write).toHaveBeenCalledExactlyOnceWith(expect.stringContaining(warning));
});
