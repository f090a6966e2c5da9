import {
  allOf,
  anyOf,
  condition,
  firstOf,
  not,
  waitFor,
  type Condition,
} from '@unflake/conditions';
import { expect, expectTypeOf, it } from 'vitest';
import { failure } from './failure.ts';

const yes = condition('yes', () => 1);
const no = condition('no', () => 0);
const unknown = condition('unknown', (): number => {
  throw new Error('down');
});

async function answer(awaited: Condition) {
  const passes = (c: Condition) =>
    waitFor(c, { timeout: 0, ignore: Error }).then(Boolean, () => false);
  if (await passes(awaited)) return yes;
  return (await passes(not(awaited))) ? no : unknown;
}

it.each([
  [yes, yes, yes, yes],
  [yes, no, no, yes],
  [yes, unknown, unknown, yes],
  [no, no, no, no],
  [no, unknown, no, unknown],
  [unknown, unknown, unknown, unknown],
])('%s with %s: allOf is %s and anyOf is %s, in either order', async (a, b, all, any) => {
  expect([await answer(allOf(a, b)), await answer(allOf(b, a))]).toEqual([all, all]);
  expect([await answer(anyOf(a, b)), await answer(anyOf(b, a))]).toEqual([any, any]);
});

it('not turns yes and no around, and leaves "could not tell"', async () => {
  expect(await Promise.all([yes, no, unknown].map((c) => answer(not(c))))).toEqual([
    no,
    yes,
    unknown,
  ]);
});

it('resolves with typed values', async () => {
  const all = await waitFor(allOf(yes, async (): Promise<string | null> => 'b'));
  expectTypeOf(all).toEqualTypeOf<[number, string]>();
  expect(all).toEqual([1, 'b']);
  expect(await waitFor(anyOf(no, () => 'b', yes))).toBe('b');
  const key = await waitFor(firstOf({ failed: no, saved: yes, tied: yes }));
  expectTypeOf(key).toEqualTypeOf<'failed' | 'saved' | 'tied'>();
  expect(key).toBe('saved');
});

it('is a plain function with a strict boolean result', async () => {
  expect([await yes(), await no()]).toEqual([true, false]);
});

it('applies until to the value of a condition', async () => {
  expect(await waitFor(yes, { until: (n) => n === 1 })).toBe(1);
  for (const [awaited, wanted] of [
    [yes, 2],
    [no, 0],
  ] as const) {
    const error = await failure(waitFor(awaited, { until: (n) => n === wanted, timeout: 0 }));
    expect(error.name).toBe('WaitTimeoutError');
  }
});

it('describes each part, and what each saw', async () => {
  const error = await failure(waitFor(allOf(yes, firstOf({ a: no, b: not(yes) })), { timeout: 0 }));
  expect(error.message).toBe(
    'Timed out after 0 ms waiting for (yes and (a: no or b: not (yes))).\n  It stayed at [1; [0; 1]].',
  );
});
