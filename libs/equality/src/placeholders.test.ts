import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { compare } from './comparison.ts';
import {
  any,
  anything,
  arrayContaining,
  objectContaining,
  stringContaining,
  stringMatching,
} from './placeholders.ts';

const key = Symbol('key');
class Map2 {}

it.each<[{ asymmetricMatch(actual: unknown): boolean }, unknown[], unknown[], unknown[]]>([
  [any(Number), [0], ['1', NaN, null], []],
  [any(String), [''], [1], []],
  [any(Boolean), [false], [0], []],
  [any(BigInt), [1n], [1], []],
  [any(Symbol), [key], ['a'], []],
  [any(Function), [() => {}], [{}], []],
  [any(Object), [{}, Object.create(null), []], [null, 'a'], [Promise.resolve({})]],
  [any(Promise), [Promise.resolve()], [{}], []],
  [any(Date), [new Date(0), runInNewContext('new Date(0)')], [new Date(NaN), 0], []],
  [
    any(Error),
    [new TypeError(), runInNewContext('new TypeError()')],
    [{}, 'a', null, Object.create({}), runInNewContext('new (class Error {})')],
    [],
  ],
  [any(Map2), [new Map2()], [runInNewContext('new (class Map2 {})')], []],
  [any(class Map {}), [], [new Map()], []],
  [anything(), [0, '', false], [null, undefined], [Promise.resolve(null)]],
  [stringContaining('b'), ['abc'], ['a'], [['b'], undefined]],
  [stringMatching(/undefined|a/g), ['a', 'a', 'a'], ['b'], [undefined, ['a']]],
  [arrayContaining(['a', 'a']), [['a', 'b', 'a']], [['a', 'b'], []], ['aa', new Set('a')]],
  [arrayContaining([]), [[]], [], ['', undefined]],
  [objectContaining({ a: undefined }), [{ a: undefined, b: 1 }], [{}], [null, 'a']],
  [objectContaining({ [key]: 1 }), [{ [key]: 1 }], [{ [key]: 2 }], []],
  [objectContaining({ size: 0 }), [new Set()], [new Set('a')], []],
  [objectContaining({ a: { b: 1 } }), [{ a: { b: 1 } }], [{ a: { b: 1, c: 2 } }], []],
])('%s', (placeholder, matching, differing, wrongKind) => {
  for (const [answer, values] of Object.entries({
    yes: matching,
    no: differing,
    unknown: wrongKind,
  })) {
    for (const value of values) {
      expect(compare({ value }, { value: placeholder }).answer).toBe(answer);
      expect(placeholder.asymmetricMatch(value)).toBe(answer === 'yes');
    }
  }
});

it('stands for a key of a Map', () => {
  expect(compare(new Map([['a', 1]]), new Map([[any(String), 1]])).answer).toBe('yes');
  expect(compare(new Map([['a', 1]]), new Map([[any(String), 2]])).answer).toBe('no');
});

it('refuses bad input', () => {
  expect(() => any(undefined as never)).toThrow('The type of any must be a class');
  expect(() => any((() => 1) as never)).toThrow('The type of any must be a class');
  expect(() => objectContaining(new Map())).toThrow('objectContaining must be a plain object');
  expect(() => objectContaining(null as never)).toThrow('must be a plain object');
  expect(() => arrayContaining('a' as never)).toThrow('arrayContaining must be an array');
  expect(() => stringContaining(1 as never)).toThrow('stringContaining must be a string');
  expect(() => stringMatching('a' as never)).toThrow('stringMatching must be a RegExp');
});

it('does not trust an answer that is no boolean', () => {
  expect(compare(1, { asymmetricMatch: async () => false }).answer).toBe('unknown');
});

it('gives other placeholders the helpers that Jasmine’s call', () => {
  type Helpers = Record<'equals' | 'contains', (a: unknown, b: unknown) => boolean>;
  const answer = (ask: (helpers: Helpers) => boolean) =>
    compare(0, { asymmetricMatch: (_: unknown, helpers: Helpers) => ask(helpers) }).answer;
  expect(answer(({ equals }) => equals(1, any(Number)))).toBe('yes');
  expect(answer(({ equals }) => equals(any(Number), 1))).toBe('yes');
  expect(answer(({ equals }) => equals(1, any(String)))).toBe('no');
  expect(answer(({ contains }) => contains(['a', 1], any(Number)))).toBe('yes');
  expect(answer(({ contains }) => contains(['a'], any(Number)))).toBe('no');
});

it('takes Vitest’s placeholders, and works in Vitest', () => {
  const value = { id: 1, tags: ['ab', 'c'] };
  const theirs = (id: number) =>
    expect.objectContaining({ id, tags: expect.arrayContaining([stringMatching(/a/)]) });
  expect(compare(value, theirs(1)).answer).toBe('yes');
  expect(compare(value, theirs(2)).answer).toBe('no');
  expect(value).toEqual({ id: any(Number), tags: arrayContaining([expect.stringMatching(/a/)]) });
  expect(value).not.toEqual(objectContaining({ id: any(String) }));
});
