import { afterEach, describe, expect, it } from 'vitest';
import { critical, CriticalError, setDefaults, stopOnFailure } from './index.ts';
import { withBail as withJest } from './jest.ts';
import { withBail as withPlaywright } from './playwright.ts';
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
      expect.objectContaining({
        stack: expect.stringMatching(/support file\n +at .*index\.test\.ts/),
      }),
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
    'stopOnFailure takes no function. Call it in the body of a describe.',
  ],
  [
    () => setDefaults(undefined as any),
    'The options of setDefaults must be an object, but got undefined.',
  ],
  [() => stopOnFailure({ only: 'any' as any }), 'only must be "critical", but got "any".'],
  [() => withJest(3 as any), "The argument of withBail must be Jest's config, but got 3."],
  [
    () => withPlaywright({} as any),
    "The first argument of withBail must be Playwright's test, but got an object.",
  ],
  [() => setDefaults({ when: true as any }), 'when must be a function, but got true.'],
  [() => bail({ wen: () => true } as any), 'bail has no option "wen". Its options are: when.'],
])('rejects bad input: %#', (use, message) => {
  expect(use).toThrow(new TypeError(message));
});

it("takes each form of Jest's config, and no other runner than jest-circus", async () => {
  const config = { testEnvironment: 'jsdom' };
  const expected = { ...config, testRunner: expect.stringContaining('jest-runner.cjs') };
  expect(withJest(config)).toMatchObject(expected);
  expect(await withJest(async () => config)()).toMatchObject(expected);
  expect(() => withJest({ testRunner: 'jest-jasmine2' })).toThrow('needs jest-circus');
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
