import { expect, it } from 'vitest';
import { formatDuration, parseDuration } from './index.ts';

it.each([
  [0, 0],
  [0.5, 0.5],
  [2 ** 32, 2 ** 32],
  [Infinity, Infinity],
  ['750ms', 750],
  ['5s', 5000],
  ['1.5s', 1500],
  ['.5s', 500],
  ['30m', 1_800_000],
  ['1000h', 3_600_000_000],
])('reads %s as %s ms', (value, ms) => {
  expect(parseDuration('timeout', value)).toBe(ms);
});

it.each([-1, -Infinity, NaN])('has a RangeError for %s', (value) => {
  expect(() => parseDuration('delay', value)).toThrow(
    new RangeError(
      `delay must be 0 or more milliseconds, or a string such as '750ms', '5s', '30m' or '2h', but got ${value}.`,
    ),
  );
});

it.each([
  ['500'],
  [''],
  ['s'],
  ['5 s'],
  ['5S'],
  ['5sec'],
  ['-5s'],
  ['1m30s'],
  ['5s\n'],
  [null],
  [undefined],
  [5n],
  [['5s']],
])('has a TypeError for %o', (value) => {
  expect(() => parseDuration('timeout', value)).toThrow(TypeError);
});

it.each([
  [0, '0 ms'],
  [420.4, '420 ms'],
  [999.4, '999 ms'],
  [999.5, '1 s'],
  [1234, '1.23 s'],
  [90_000, '90 s'],
  [120_000, '2 min'],
  [150_000, '2.5 min'],
])('writes %s as %s', (ms, text) => {
  expect(formatDuration(ms)).toBe(text);
});
