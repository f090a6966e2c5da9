import { expect as check, it } from 'vitest';
import { failure, rejection } from '../../test/failure.ts';
import { expect, type Expect } from '../index.ts';

it('passes when all is well', async () => {
  check(expect.soft((expect) => expect(1).to.be(1))).toBe(true);
  check(await expect.soft(async (expect) => expect(1).to.be(1))).toBe(true);
});

it('reports all failures together, each with its line', async () => {
  const error = await rejection(
    expect.soft(async (expect) => {
      check(expect(1, 'total').to.be(2)).toBe(false);
      expect(1).to.be(1);
      await expect(Promise.resolve('a')).to.contain('b');
    }),
  );
  check(error.message.replace(/\S*soft\.test\.ts:\d+:\d+/g, 'LINE').split('\n')).toEqual([
    '2 failures:',
    '  1) LINE',
    '    total: Expected 1 to be 2.',
    '  2) LINE',
    '    Expected "a" to contain "b".',
  ]);
  check([error.name, error.actual, error.expected]).toEqual(['AssertionError', [1, 'a'], [2, 'b']]);
});

it('waits for assertions that the block did not await', async () => {
  const error = await rejection(
    expect.soft(async (expect) => {
      void expect.poll(() => 1, { timeout: 20 }).to.be(2);
      void expect(Promise.resolve(1)).to.satisfy(() => JSON.parse('{') as boolean);
    }),
  );
  check(error.errors).toMatchObject([{ name: 'AssertionError' }, { name: 'SyntaxError' }]);
});

it('refuses an async assertion in a block that is not async', () => {
  check(() => expect.soft((expect) => void expect(Promise.resolve(1)).to.be(1))).toThrow(
    'Make the block async',
  );
});

it('loses neither the failures nor an error that ends the block', () => {
  const crash = new RangeError('crash');
  const run = (total: number) => () =>
    expect.soft((expect) => {
      expect(total).to.be(1);
      throw crash;
    });
  check(failure(run(1))).toBe(crash);
  check(failure(run(2)).message).toMatch(/Expected 2 to be 1\.[^]*Threw RangeError: crash/);
  check(failure(run(2)).cause).toBe(crash);
});

it('collects from nested blocks and extended expects', () => {
  const error = failure(() =>
    expect.soft((expect) => {
      expect.soft((expect) => expect(1).to.be(2));
      expect
        .extend({ never: () => false })(1)
        .to.never();
    }),
  );
  check(error.errors).toHaveLength(2);
});

it('throws at once when its expect is used after the block', () => {
  let escaped!: Expect<unknown, boolean>;
  expect.soft((expect) => void (escaped = expect));
  check(() => escaped(1).to.be(2)).toThrow('Expected 1 to be 2.');
});

it('keeps blocks that run side by side apart', async () => {
  const block = (value: number) =>
    expect.soft(async (expect) => expect(Promise.resolve(value)).to.be(1));
  const results = await Promise.allSettled([block(2), block(1)]);
  check(results.map(({ status }) => status)).toEqual(['rejected', 'fulfilled']);
});
