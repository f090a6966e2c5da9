import { describe, expect as check, it } from 'vitest';
import { failure, rejection } from '../../test/failure.ts';
import { expect, fail } from '../index.ts';

const loose = expect as any;
const firstFrame = (error: Error) => /^ +at .*/m.exec(error.stack!)![0];

describe('words', () => {
  it.each<[(start: any) => unknown, string]>([
    [(e) => e.to.beTruthyy, '"beTruthyy" cannot follow expect(…).to. Did you mean to.beTruthy(…)?'],
    [(e) => e.not.to.contian('a'), 'Did you mean to.contain(…)?'],
    [(e) => e.to.not.equal(1), 'Did you mean to.beEqual(…)?'],
    [(e) => e.toBe(1), 'Did you mean to.be(…)?'],
    [(e) => e.not.toBeGreaterThanOrEqual(1), 'Did you mean to.beAtLeast(…)?'],
    [(e) => e.beEqual(1), '"beEqual" cannot follow expect(…). Did you mean to.beEqual(…)?'],
    [(e) => e.to.be.true, '"true" cannot follow to.be. Did you mean to.be(true)?'],
    [(e) => e.to.be.null, 'Did you mean to.beNull(…)?'],
    [(e) => e.to.exist, 'Did you mean to.beDefined(…)?'],
    /* eslint-disable no-prototype-builtins -- these calls are the slip under test */
    [(e) => e.to.hasOwnProperty('a'), 'Did you mean to.haveProperty(…)?'],
    [(e) => e.not.to.isPrototypeOf({}), '"isPrototypeOf" cannot follow'],
    [(e) => e.propertyIsEnumerable('a'), '"propertyIsEnumerable" cannot follow'],
    /* eslint-enable no-prototype-builtins */
    [(e) => e.to.xylophones, 'The matchers are: be, beEqual,'],
    [(e) => e.not.to.not, '"not" can only be used once'],
  ])('throws for %s', (use, message) => {
    const error = failure(() => use(expect(1)));
    check(error).toBeInstanceOf(TypeError);
    check(error.message).toContain(message);
  });

  it('cannot be awaited without a call', async () => {
    for (const unfinished of [loose(1), loose(1).to, loose(1).to.beTruthy]) {
      check((await rejection(unfinished)).message).toContain('no matcher was called');
    }
  });

  it('keeps not to the one use', () => {
    const { to } = expect(1);
    check([to.not.be(2), to.be(1)]).toEqual([true, true]);
  });

  it('checks its own arguments', () => {
    check(() => loose()).toThrow('expect needs a value');
    check(() => loose(1, 1)).toThrow('The label of expect must be a string');
    check(() => fail(undefined as never)).toThrow('The reason of fail must be a string');
  });
});

describe('the error', () => {
  it('is an AssertionError with the label, actual and expected', () => {
    const error = failure(() => expect(1, 'total\n').to.beEqual(2));
    check(error).toBeInstanceOf(Error);
    check([error.name, error.message, error.actual, error.expected]).toEqual([
      'AssertionError',
      'total\\n: Expected 1 to equal 2.',
      1,
      2,
    ]);
    check(failure(() => fail('No way')).message).toBe('No way');
  });

  it.each<() => unknown>([
    () => expect(1).to.be(2),
    () => expect(Promise.resolve(1)).to.be(2),
    () => expect(Promise.resolve(1)).to.reject(),
    () => expect.poll(() => 1, { timeout: 0 }).to.be(2),
    () => expect.soft(async (expect) => expect(1).to.be(2)),
    () => loose(1).to.beTruthyy,
    () => loose(1).to.be(),
    () => fail('a'),
  ])('starts its stack at the user’s line: %#', async (run) => {
    check(firstFrame(await rejection((async () => run())()))).toContain('expect.test.ts');
  });
});

describe('promises', () => {
  it('does not take a promise of false for truthy', async () => {
    const thenable = { then: (resolve: (value: boolean) => void) => resolve(false) };
    for (const actual of [Promise.resolve(false), thenable, Object.assign(() => {}, thenable)]) {
      check((await rejection(loose(actual).to.beTruthy())).message).toBe(
        'Expected false to be truthy.',
      );
      check(await loose(actual).to.beFalsy()).toBe(true);
    }
  });

  it('fails on a rejection, with and without not', async () => {
    const cause = new Error('gone');
    for (const words of [
      expect(Promise.reject<number>(cause)).to,
      expect(Promise.reject<number>(cause)).not.to,
    ].map((to) => rejection(to.be(1)))) {
      const error = await words;
      check(error.message).toBe(
        'Expected a value for be, but the promise rejected with Error: gone.',
      );
      check(error.cause).toBe(cause);
    }
  });
});

describe('extend', () => {
  const extended = expect.extend({
    beDivisibleBy: (actual: number, divisor: number) => actual % divisor === 0,
    beOpen: async (actual: string) => ({
      pass: actual === 'open',
      message: () => `It is ${actual}.`,
      negatedMessage: 'It is open.',
    }),
  });

  it('gives a matcher not, promises, poll and soft', async () => {
    let count = 0;
    check(extended(4).to.beDivisibleBy(2)).toBe(true);
    check(failure(() => extended(4).not.to.beDivisibleBy(2)).message).toBe(
      'Expected 4 not to be divisible by 2.',
    );
    check((await rejection(extended(Promise.resolve(3)).to.beDivisibleBy(2))).message).toBe(
      'Expected 3 to be divisible by 2.',
    );
    await extended.poll(() => ++count, { interval: 0, timeout: '1m' }).to.beDivisibleBy(3);
    check(count).toBe(3);
    check(
      failure(() => extended.soft((expect) => expect(1).to.beDivisibleBy(2))).errors,
    ).toHaveLength(1);
  });

  it('uses the messages of an async matcher', async () => {
    check((await rejection(extended('shut').to.beOpen())).message).toBe('It is shut.');
    check((await rejection(extended('open').not.to.beOpen())).message).toBe('It is open.');
  });

  it('leaves the original alone, and builds on earlier matchers', () => {
    check(() => loose(4).to.beDivisibleBy).toThrow('cannot follow');
    check(
      extended
        .extend({ beAny: () => true })(4)
        .to.beDivisibleBy(2),
    ).toBe(true);
  });

  it('does not pass not when a matcher throws or forgets to answer', () => {
    const broken = loose.extend({ forget() {}, crash: () => fail('Cannot tell') });
    check(() => broken(1).not.to.forget()).toThrow('The result of forget must be a boolean');
    check(() => broken(1).not.to.crash()).toThrow('Cannot tell');
  });

  it('refuses bad matchers', () => {
    for (const name of ['be', 'not', 'then'])
      check(() => expect.extend({ [name]: () => true })).toThrow('is taken');
    check(() => loose.extend({ a: 1 })).toThrow('The matcher "a" must be a function');
    check(() => loose.extend(() => true)).toThrow('an object of functions');
  });
});
