import { afterEach, describe, expect, it } from 'vitest';
import { critical, CriticalError, setDefaults, stopOnFailure } from './index.ts';
import { registry } from './registry.ts';
import { bail } from './vitest.ts';

afterEach(() => void setDefaults({ when: undefined }));

describe('without the set-up', () => {
  it.each([
    ['critical', () => critical(() => {})],
    ['stopOnFailure', () => stopOnFailure()],
  ])("%s fails at the user's line", (name, use) => {
    expect(use).toThrow(`${name}() cannot stop anything`);
    expect(use).toThrow(
      expect.objectContaining({ stack: expect.stringMatching(/vitest'\n +at .*index\.test\.ts/) }),
    );
  });
});

it.each<[() => unknown, string]>([
  [
    () => critical('signs in' as any),
    'The argument of critical must be a function, but got "signs in".',
  ],
  [
    () => (stopOnFailure as any)(() => {}),
    'stopOnFailure takes no arguments. Call it in the body of a describe.',
  ],
  [
    () => setDefaults(undefined as any),
    'The options of setDefaults must be an object, but got undefined.',
  ],
  [() => setDefaults({ when: true as any }), 'when must be a function, but got true.'],
  [() => bail({ wen: () => true } as any), 'bail has no option "wen". Its options are: when.'],
])('rejects bad input: %#', (use, message) => {
  expect(use).toThrow(new TypeError(message));
});

it('keeps when until it is given again', () => {
  const when = () => true;
  setDefaults({ when });
  setDefaults({});
  expect(registry().when).toBe(when);
  setDefaults({ when: undefined });
  expect(registry().when).toBeUndefined();
});

it('returns the earlier defaults, which a second call puts back', () => {
  const when = () => true;
  const earlier = setDefaults({ when });
  expect(setDefaults(earlier)).toEqual({ when });
  expect(registry().when).toBeUndefined();
});

it('gives CriticalError a name, the flag and its cause', () => {
  const error = new CriticalError('down', { cause: 1 });
  expect(error).toMatchObject({ name: 'CriticalError', critical: true, cause: 1 });
  expect(error.stack).toMatch(/^CriticalError: down\n/);
});
