import { setImmediate } from 'node:timers/promises';
import { expect as check, it } from 'vitest';
import { failure, rejection } from '../../test/failure.ts';
import { expect, guard } from '../index.ts';

const afterTest = guard();
const never = new Promise(() => {});

it('accepts finished expectations, whether they passed or not', async () => {
  expect(1).to.be(1);
  failure(() => expect(1).to.be(2));
  await expect(Promise.resolve(1)).to.be(1);
  await rejection(expect(Promise.resolve(1)).to.be(2));
  await Promise.all([
    expect.poll(() => 1).to.be(1),
    expect(Promise.reject(new Error())).to.reject(),
  ]);
  await expect.soft(async (expect) => void expect(Promise.resolve(1)).to.be(1));
  const early = expect(Promise.resolve(1)).to.be(1);
  await setImmediate();
  await early;
  check(afterTest).not.toThrow();
});

it.each<[string, () => unknown]>([
  ['no matcher was called', () => expect(1)],
  ['no matcher was called', () => expect(1).not.to],
  ['no matcher was called', () => typeof expect(1).to.beTruthy],
  ['no matcher was called', () => expect.poll(() => 1)],
  ['no matcher was called', () => expect.soft((expect) => void expect(1))],
  [
    'no matcher was called',
    () => [expect(1)].map((kept) => [kept.to.be(1), typeof kept.to.beNull]),
  ],
  ['the assertion was not awaited', () => expect(Promise.resolve(1)).to.be(1)],
  ['the assertion was not awaited', () => expect(never).to.reject()],
  ['the assertion was not awaited', () => expect(1).to.satisfy(async () => true)],
  ['the assertion was not awaited', () => expect.poll(() => 1).to.be(1)],
  ['the assertion was not awaited', () => expect.soft(async () => {})],
  ['the assertion was still running when the test ended', async () => await expect(never).to.be(1)],
])('reports, once, that %s: %#', async (problem, test) => {
  test();
  await setImmediate();
  const { message } = failure(afterTest);
  check(message).toMatch(
    /^The test left 1 expectation unfinished:\n {2}\S*guard\.test\.ts:\d+:\d+: /,
  );
  check(message).toContain(problem);
  check(afterTest).not.toThrow();
});

it('stops a poll that it has reported', () => {
  let given: AbortSignal | undefined;
  void expect.poll(({ signal }) => (given = signal), { timeout: Infinity }).to.beNull();
  failure(afterTest);
  check(given?.aborted).toBe(true);
});

it('refuses to be the hook itself', () => {
  // Runners pass their callback to a hook that has a parameter.
  check(guard.length).toBe(1);
  check(() => (guard as (done: unknown) => unknown)(() => {})).toThrow('afterEach(guard())');
});
