import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import { checkFunction, checkInteger, checkOptions, checkSignal, checkString } from './index.ts';

describe('checkOptions', () => {
  const check = (options: unknown) => () => checkOptions('wait', options, ['timeout', 'signal']);

  it('accepts nothing, or known keys on an object from any realm', () => {
    for (const options of [
      undefined,
      {},
      { timeout: 1 },
      Object.create(null),
      runInNewContext('({ signal: 1 })'),
    ]) {
      expect(check(options)).not.toThrow();
    }
  });

  it('names an unknown option and the known ones, whatever its value', () => {
    expect(check({ timout: undefined })).toThrow(
      new TypeError('wait has no option "timout". Its options are: timeout, signal.'),
    );
  });

  it.each([
    [null],
    [500],
    ['5s'],
    [[]],
    [() => {}],
    [new Map()],
    [{ then() {} }],
    [new AbortController().signal],
  ])('refuses what is no object of options (%#)', (options) => {
    expect(check(options)).toThrow(TypeError);
    expect(check(options)).toThrow(/^The options of wait must be an object, but got /);
  });
});

it('checkFunction accepts only a function', () => {
  expect(() => checkFunction('work', async () => {})).not.toThrow();
  expect(() => checkFunction('work', Promise.resolve())).toThrow(
    new TypeError('work must be a function, but got a promise.'),
  );
});

it('checkString accepts only a string', () => {
  expect(() => checkString('name', '')).not.toThrow();
  expect(() => checkString('name', 1)).toThrow(new TypeError('name must be a string, but got 1.'));
});

describe('checkInteger', () => {
  it.each([2, 2 ** 40])('accepts %s', (value) => {
    expect(() => checkInteger('count', value, 2)).not.toThrow();
  });

  it.each([1, 2.5, NaN, Infinity])('has a RangeError for %s', (value) => {
    expect(() => checkInteger('count', value, 2)).toThrow(
      new RangeError(`count must be a whole number of at least 2, but got ${value}.`),
    );
  });

  it.each(['3', 3n, null, undefined])('has a TypeError for %s', (value) => {
    expect(() => checkInteger('count', value, 2)).toThrow(TypeError);
  });
});

describe('checkSignal', () => {
  it('accepts nothing, a signal or a look-alike', () => {
    for (const signal of [
      undefined,
      AbortSignal.abort(),
      { aborted: false, addEventListener() {} },
    ]) {
      expect(() => checkSignal(signal)).not.toThrow();
    }
  });

  it.each([null, true, { aborted: false }, new EventTarget(), new AbortController()])(
    'refuses anything else (%#)',
    (signal) => {
      expect(() => checkSignal(signal)).toThrow(/^signal must be an AbortSignal, but got /);
    },
  );
});
