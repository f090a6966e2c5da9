import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Ajv } from 'ajv';
import { describe, expect as check, it, vi } from 'vitest';
import { z } from 'zod';
import { failure, rejection } from '../../test/failure.ts';
import { any, arrayContaining, expect as typed, stringMatching } from '../index.ts';
import { BUILT_IN_MATCHERS } from './index.ts';

const expect = typed as (actual: unknown) => any;
type Case = [name: string, actual: unknown, ...args: unknown[]];

const thrower = (error: unknown) => () => {
  throw error;
};
const denied = thrower(new TypeError('access denied'));
const compile = (schema: object) => new Ajv({ allErrors: true }).compile(schema);
const { compare: alphabetically } = new Intl.Collator('en') as { compare: unknown };
const object = {};
const missingFile = () => readFileSync('/no/such/file');

function spyCalledWith(...calls: unknown[][]) {
  const spy = vi.fn();
  for (const args of calls) spy(...args);
  return spy;
}

function* counting() {
  for (let count = 0; ; count++) yield count;
}

const holding: Case[] = [
  ['beCloseTo', 19.99, 20, { within: 0.01 }],
  ['beCloseTo', 1_000_000.01, 1_000_000, { within: 0.01 }],
  ['contain', new Map([['a', { id: 1 }]]), ['a', { id: 1 }]],
  ['contain', new Headers({ a: '1', b: '2' }).keys(), 'a'],
  ['contain', counting(), 3],
  [
    'matchObject',
    { a: { b: 1, c: 2 }, d: [{ e: 1, f: 2 }] },
    { a: { b: 1 }, d: [{ e: any(Number) }] },
  ],
  ['matchObject', [new Map([['a', { b: 1, c: 2 }]])], [new Map([['a', { b: 1 }]])]],
  ['matchObject', new URL('http://a/b'), { pathname: '/b' }],
  ['haveBeenCalled', spyCalledWith([])],
  ['haveBeenCalledTimes', spyCalledWith([], []), 2],
  ['haveBeenCalledWith', spyCalledWith([1], ['a', { id: 2 }]), 'a', { id: any(Number) }],
  ['throw', missingFile, { code: 'ENOENT', message: /no such/ }],
  ['reject', async () => missingFile(), Error, { code: 'ENOENT' }],
  ['be', object, object],
  ['be', NaN, NaN],
  ['beEqual', { a: 1 }, { a: any(Number) }],
  ['beEqual', 'a', 'a'],
  ['beTruthy', 1],
  ['beFalsy', ''],
  ['beNull', null],
  ['beDefined', null],
  ['beUndefined', undefined],
  ['beGreaterThan', 2, 1],
  ['beGreaterThan', 2n, 1],
  ['beGreaterThan', new Date(2), new Date(1)],
  ['beLessThan', 1, 2],
  ['beAtLeast', 1, 1],
  ['beAtMost', new Date(1), new Date(1)],
  ['beCloseTo', 0.1 + 0.2, 0.3],
  ['beCloseTo', 9, 10, { within: 1 }],
  ['beCloseTo', Infinity, Infinity],
  ['beInstanceOf', new TypeError(), Error],
  ['beSorted', []],
  ['beSorted', [2, 2, 10]],
  ['beSorted', ['B', 'a']],
  ['beSorted', ['a', 'B'], { compare: alphabetically }],
  ['beSorted', ['1 Jan 2021', '2 Feb 2020', '2 Feb 2020'], { order: 'descending', by: Date.parse }],
  ['beSorted', ['9', '10', '11'], { by: parseInt }],
  ['contain', 'abc', 'b'],
  ['contain', [{ a: 1 }], { a: 1 }],
  ['contain', new Set([1]), 1],
  ['contain', new Uint8Array([1]), 1],
  ['contain', [1, 'a'], stringMatching(/a/)],
  ['match', 'a', /a/g],
  ['match', 'a', /a/y],
  ['haveLength', 'ab', 2],
  ['haveLength', [], 0],
  ['haveLength', new Map([[1, 1]]), 1],
  ['haveLength', new Set([1]), 1],
  ['haveProperty', { a: undefined }, 'a'],
  ['haveProperty', { a: [{ b: 1 }] }, 'a[0].b', 1],
  ['haveProperty', { 'a.b': 1 }, 'a.b', 1],
  ['haveProperty', { a: { 'x.y': [1] } }, 'a["x.y"][0]', 1],
  ['haveProperty', { "it's": { '': 1 } }, String.raw`['it\'s'][""]`, 1],
  ['haveProperty', { a: { '"\n\u200b': 1 } }, String.raw`a["\"\n\u200b"]`, 1],
  ['haveProperty', { a: 'xy' }, ['a', 'length'], 2],
  ['haveMembers', [1, 2, 1], [1, 1, 2]],
  ['haveMembers', new Set([{}, 1]), [1, {}]],
  ['matchSchema', 1, z.number()],
  ['matchSchema', 1, compile({ type: 'number' })],
  ['satisfy', 2, (n: number) => n === 2],
  ['throw', thrower(undefined)],
  ['throw', denied, TypeError],
  ['throw', denied, 'denied'],
  ['throw', denied, /denied/g],
  ['throw', denied, Error, /^access/],
  ['throw', thrower('no'), 'no'],
  ['reject', async () => denied(), TypeError, 'denied'],
];

const failing: [string, ...Case][] = [
  ['Expected 0 to be -0.', 'be', 0, -0],
  [
    'Expected {} to be {}, but it is another object with the same content; beEqual compares by structure.',
    'be',
    {},
    {},
  ],
  ['Expected 1 to equal "1".', 'beEqual', 1, '1'],
  ['Expected 0 to be truthy.', 'beTruthy', 0],
  ['Expected "0" to be falsy.', 'beFalsy', '0'],
  ['Expected undefined to be null.', 'beNull', undefined],
  ['Expected undefined to be defined.', 'beDefined', undefined],
  ['Expected null to be undefined.', 'beUndefined', null],
  ['Expected 1 to be greater than 1.', 'beGreaterThan', 1, 1],
  ['Expected 1 to be less than 1.', 'beLessThan', 1, 1],
  ['Expected 0 to be at least 1.', 'beAtLeast', 0, 1],
  [
    'Expected 10000000000000002 to be within 1 of 10000000000000000, but it is off by 2.',
    'beCloseTo',
    1e16 + 2,
    1e16,
    { within: 1 },
  ],
  [
    'Expected 19.989999 to be within 0.01 of 20, but it is off by 0.010000999999999038.',
    'beCloseTo',
    19.989999,
    20,
    { within: 0.01 },
  ],
  [
    'Expected the value to match the sample, but found 2 differences:\n  a.b: expected 2, got 1\n  c: expected { d: 1 }, got null',
    'matchObject',
    { a: { b: 1, z: 0 }, c: null },
    { a: { b: 2 }, c: { d: 1 } },
  ],
  [
    'Expected the value to match the sample, but found 2 differences:\n  a.length: expected 1, got 2\n  a[1]: unexpected 2',
    'matchObject',
    { a: [1, 2] },
    { a: [1] },
  ],
  ['Expected the spy to have been called, but it was never called.', 'haveBeenCalled', vi.fn()],
  [
    'Expected the spy to have been called 1 time, but it was called 2 times:\n  (1)\n  ("a", 2)',
    'haveBeenCalledTimes',
    spyCalledWith([1], ['a', 2]),
    1,
  ],
  [
    'Expected the spy to have been called with ({ id: 2 }), but in call 1 found 1 difference:\n  [0].id: expected 2, got 1',
    'haveBeenCalledWith',
    spyCalledWith([{ id: 1 }]),
    { id: 2 },
  ],
  ['Expected 2 to be at most 1.', 'beAtMost', 2, 1],
  ['Expected 0.5 to be within 0.005 of 1, but it is off by 0.5.', 'beCloseTo', 0.5, 1],
  ['Expected {} to be an instance of Error.', 'beInstanceOf', {}, Error],
  [
    'Expected [1, 3, 2] to be in ascending order, but [1] 3 comes before [2] 2.',
    'beSorted',
    [1, 3, 2],
  ],
  [
    'Expected ["1", "2"] to be in descending order, but [0] "1" (by 1) comes before [1] "2" (by 2).',
    'beSorted',
    ['1', '2'],
    { order: 'descending', by: Number },
  ],
  ['Expected "a" to contain "b".', 'contain', 'a', 'b'],
  ['Expected [1] to contain "1".', 'contain', [1], '1'],
  ['Expected "a" to match /b/.', 'match', 'a', /b/],
  ['Expected [1] to have length 0, but its length is 1.', 'haveLength', [1], 0],
  [
    'Expected { name: 1 } to have the property nam, but it has no "nam" (the nearest is "name").',
    'haveProperty',
    { name: 1 },
    'nam',
  ],
  [
    'Expected { a: null } to have the property a.b, but a is null.',
    'haveProperty',
    { a: null },
    'a.b',
  ],
  [
    'Expected the value to have the expected property, but found 1 difference:\n  a: expected undefined, got 1',
    'haveProperty',
    { a: 1 },
    'a',
    undefined,
  ],
  [
    'Expected the value to have the expected members, but found 1 difference:\n  unexpected 1',
    'haveMembers',
    [1, 1],
    [1],
  ],
  [
    'Expected the value to match the schema, but found 1 violation:\n  must be number',
    'matchSchema',
    'a',
    compile({ type: 'number' }),
  ],
  ['Expected 1 to satisfy is even.', 'satisfy', 1, () => false, 'is even'],
  [
    'Expected the function to throw TypeError with a message containing "a", but it returned 1.',
    'throw',
    () => 1,
    TypeError,
    'a',
  ],
  ['Expected the promise to reject, but it resolved to 1.', 'reject', async () => 1],
];

const undecidable: [string, ...Case][] = [
  ['it is not a string', 'match', undefined, /undefined/],
  ['it is not a number', 'beLessThan', null, 1],
  ['it is not a number', 'beGreaterThan', '2', 1],
  ['it is not a number', 'beAtLeast', NaN, 1],
  ['it is not a number', 'beAtLeast', new Date(5), 1],
  ['it is not a valid date', 'beAtMost', new Date(NaN), new Date(1)],
  ['it is not a number', 'beCloseTo', null, 0],
  ['it is not a number', 'beCloseTo', NaN, 0],
  ['it is not a string or an iterable', 'contain', undefined, 'a'],
  ['it is not a string or an iterable', 'contain', new String('abc'), 'ab'],
  ['never equal; convert one', 'contain', [Buffer.from('secret'), 'a'], 'secret'],
  ['never equal; use stringMatching', 'contain', ['fatal error', 1], /error/],
  ['its items are strings; use stringMatching', 'contain', ['fine'], /error/],
  ['its items are strings', 'contain', ['a'], (text: string) => text === 'a'],
  ['none of its items is a string', 'contain', [{ name: 'admin' }], 'admin'],
  ['its items are numbers', 'contain', Buffer.from('secret'), 'secret'],
  ['its items are numbers', 'contain', Buffer.from('ab'), Buffer.from('a')],
  ['never equal', 'be', Buffer.from('a'), 'a'],
  ['never equal', 'beEqual', { body: 'a' }, { body: Buffer.from('a') }],
  ['never equal', 'beEqual', { body: new TextEncoder().encode('a') }, { body: 'a' }],
  ['never equal', 'beEqual', new URL('http://a/'), 'http://a/'],
  ['never equal', 'beEqual', [new Date(0)], ['1970-01-01']],
  ['never equal', 'matchObject', { note: 'an error' }, { note: /error/ }],
  ['never equal', 'haveMembers', [Buffer.from('a'), 'b'], ['b', 'a']],
  ['never equal', 'beEqual', ['x', 'an error'], arrayContaining([/error/])],
  ['a Headers, whose entries', 'haveProperty', new Headers({ etag: '1' }), 'etag'],
  ['q is a URLSearchParams, whose', 'haveProperty', { q: new URLSearchParams('a=1') }, 'q.a'],
  ['a FormData, whose entries', 'haveProperty', new FormData(), 'a'],
  ['a Set, whose entries', 'haveProperty', new Set(['a']), 'a'],
  ['has entries, which are not properties', 'matchObject', new Headers({ a: '1' }), { a: '1' }],
  ['use Object.fromEntries', 'beEqual', new Headers({ a: '1' }), { a: '1' }],
  ['use Object.fromEntries', 'beEqual', [{ a: '1' }], [new URLSearchParams('a=1')]],
  ['it is not an object', 'matchObject', undefined, { a: 1 }],
  ['it is not a single object', 'matchObject', [{ a: 1 }], { a: 1 }],
  ['it is not a spy', 'haveBeenCalled', () => {}],
  ['it is not a spy', 'haveBeenCalledTimes', undefined, 0],
  ['in call 1 cannot tell', 'haveBeenCalledWith', spyCalledWith([Buffer.from('a')]), 'a'],
  ['code: expected "EPERM", got "ENOENT"', 'throw', missingFile, { code: 'EPERM' }],
  ['it threw Error: ENOENT', 'throw', missingFile, TypeError, { code: 'ENOENT' }],
  ['it threw "ENOENT"', 'throw', thrower('ENOENT'), { code: 'ENOENT' }],
  ['its items are [key, value] pairs', 'contain', new Map([['a', 1]]), 'a'],
  ['a string only contains strings', 'contain', '1', 1],
  ['it is a promise', 'contain', [Promise.resolve('a')], 'a'],
  ['"a" is not an array', 'beEqual', 'a', arrayContaining(['a'])],
  ['a: undefined is not a string', 'beEqual', { a: undefined }, { a: stringMatching(/a/) }],
  ['cannot be read', 'beEqual', new WeakSet(), new WeakSet()],
  ['it has no length', 'haveLength', 5, 0],
  ['it has no length', 'haveLength', () => {}, 0],
  ['it is not an object', 'haveProperty', undefined, 'a'],
  ['it is a Map', 'haveProperty', new Map([['a', 1]]), 'a'],
  ['a is a promise', 'haveProperty', { a: Promise.resolve({ b: 1 }) }, 'a.b'],
  ['it is not an array or a Set', 'haveMembers', 'a', ['a']],
  ['it is not an array', 'beSorted', 'abc'],
  ['[1] "2" is not a number', 'beSorted', [1, '2']],
  ['(by NaN) is not a number', 'beSorted', ['soon'], { by: Date.parse }],
  ['is a promise', 'beSorted', [Promise.resolve('b'), Promise.resolve('a')], { by: String }],
  ['is a promise', 'beSorted', ['b', 'a'], { by: async () => 1, compare: alphabetically }],
  ['has no order', 'beSorted', ['b', 'a'], { by: () => undefined, compare: alphabetically }],
  ['has no order', 'beSorted', ['b', 'a'], { by: Date.parse, compare: alphabetically }],
  ['has no order', 'beSorted', [new Date(NaN), new Date(NaN)], { compare: alphabetically }],
  ['compare gave false', 'beSorted', [1, 2], { compare: (a: number, b: number) => a > b }],
  ['returned undefined, not a boolean', 'satisfy', 1, () => {}],
  ['it is not a function', 'throw', 1],
  ['it returned a promise; use reject', 'throw', async () => denied()],
  ['it returned a promise; use reject', 'throw', () => Promise.resolve()],
  [
    'it returned a generator',
    'throw',
    function* () {
      yield denied();
    },
  ],
  ['it threw TypeError: access denied', 'throw', denied, RangeError],
  ['it threw TypeError: access denied', 'throw', denied, TypeError, 'other'],
  ['it threw undefined', 'throw', thrower(undefined), /undefined/],
  ['it is not a promise', 'reject', 1],
  ['it is not a promise', 'reject', () => 1],
  ['before it returned a promise', 'reject', denied],
  ['it rejected with TypeError', 'reject', async () => denied(), /other/],
];

const failureOf = (run: () => unknown) => rejection((async () => run())());

it('has cases for every matcher', () => {
  const names = new Set(Object.keys(BUILT_IN_MATCHERS));
  check(new Set(holding.map(([name]) => name))).toEqual(names);
  check(new Set(failing.map(([, name]) => name))).toEqual(names);
});

it.each(holding)('%s holds for %o', async (name, actual, ...args) => {
  check(await expect(actual).to[name](...args)).toBe(true);
  check(await expect(actual).to[name](...args)).toBe(true);
  check((await failureOf(() => expect(actual).to.not[name](...args))).message).toMatch(
    /^Expected .* not to /,
  );
  check((await failureOf(() => expect(actual).not.to[name](...args))).name).toBe('AssertionError');
});

it.each(failing)('%s', async (message, name, actual, ...args) => {
  const error = await failureOf(() => expect(actual).to[name](...args));
  check(error.message).toBe(message);
  check(error.actual).toBe(actual);
  check(await expect(actual).not.to[name](...args)).toBe(true);
});

it.each(undecidable)(
  'fails with and without not: %s (%s)',
  async (reason, name, actual, ...args) => {
    for (const words of [expect(actual).to, expect(actual).not.to]) {
      const error = await failureOf(() => words[name](...args));
      check(error.name).toBe('AssertionError');
      check(error.message).toContain(reason);
    }
  },
);

it.each<[string, string, ...unknown[]]>([
  ['beEqual takes 1 argument, but got 0.', 'beEqual'],
  ['beTruthy takes 0 arguments, but got 1.', 'beTruthy', false],
  ['throw takes 0 to 2 arguments, but got 3.', 'throw', Error, 'a', 'b'],
  ['An argument of beEqual is a promise.', 'beEqual', Promise.resolve(1)],
  ['it takes no placeholder', 'be', any(Number)],
  ['The limit of beLessThan must be', 'beLessThan', undefined],
  ['The limit of beAtLeast must be', 'beAtLeast', NaN],
  ['must be a number, but got "1"', 'beCloseTo', '1'],
  ['such as { within: 0.01 }, but got 2', 'beCloseTo', 1, 2],
  ['within must be a finite number', 'beCloseTo', 1, { within: -1 }],
  ['no option "digits"', 'beCloseTo', 1, { digits: 1 }],
  ['must be a class', 'beInstanceOf', 'Error'],
  ["order must be 'ascending' or 'descending'", 'beSorted', { order: 'desc' }],
  ['by must be a function', 'beSorted', { by: 'name' }],
  ['compare must be a function', 'beSorted', { compare: 1 }],
  ['no option "descending"', 'beSorted', { descending: true }],
  ['must be a RegExp', 'match', 'a'],
  ['must be a whole number', 'haveLength', -1],
  ['must be a key or an array of keys', 'haveProperty', []],
  ['must be a key or an array of keys', 'haveProperty', undefined],
  ['must be an array or a Set', 'haveMembers', 'ab'],
  ['ajv.compile(schema)', 'matchSchema', { type: 'object' }],
  ['ajv.compile(schema)', 'matchSchema', () => true],
  ['must be a function', 'satisfy', true],
  ['must be a class, some text or a RegExp', 'throw', undefined],
  ['must be a class, some text or a RegExp', 'reject', ''],
  ['must be a class', 'throw', 'a', 'b'],
  ['must be some text or a RegExp', 'throw', Error, undefined],
])('refuses bad arguments at the call: %s', (message, name, ...args) => {
  for (const actual of [undefined, Promise.resolve()]) {
    const error = failure(() => expect(actual).not.to[name](...args));
    check(error.name).toMatch(/^(Type|Range)Error$/);
    check(error.message).toContain(message);
  }
});

it('leaves a pattern as it was, and ignores where it stood', () => {
  const pattern = Object.assign(/a/g, { lastIndex: 5 });
  expect('a').to.match(pattern);
  check(pattern.lastIndex).toBe(5);
});

it('keeps an unwanted error as the cause', () => {
  const error = new Error('a');
  check(failure(() => expect(thrower(error)).not.to.throw()).cause).toBe(error);
});

it('awaits an async predicate', async () => {
  check((await rejection(expect(1).to.satisfy(async () => false))).message).toBe(
    'Expected 1 to satisfy the predicate.',
  );
});

describe('matchSchema', () => {
  const body = { users: [{ id: 'x' }], 'a/b': 1, more: 1 };
  const violations = (schema: unknown) =>
    failure(() => expect(body).to.matchSchema(schema))
      .message.split('\n  ')
      .slice(1);

  it('lists every violation of a Zod schema', () => {
    const schema = z.object({ users: z.array(z.object({ id: z.number() })), 'a/b': z.string() });
    check(violations(schema)).toEqual([
      'users[0].id: Invalid input: expected number, received string',
      '["a/b"]: Invalid input: expected string, received number',
    ]);
  });

  it('lists every violation of a JSON Schema', () => {
    const user = { type: 'object', properties: { id: { type: 'number' } } };
    const properties = { users: { type: 'array', items: user }, 'a/b': { type: 'string' } };
    check(violations(compile({ type: 'object', properties, additionalProperties: false }))).toEqual(
      [
        'more: must NOT have additional properties',
        'users[0].id: must be number',
        '["a/b"]: must be string',
      ],
    );
  });

  it.each([false, true])('gives the paths of Ajv 6, with jsonPointers %s', (jsonPointers) => {
    const fromEslint = createRequire(createRequire(import.meta.url).resolve('eslint'));
    check(fromEslint('ajv/package.json').version).toMatch(/^6\./);
    const Ajv6 = fromEslint('ajv');
    const validate = new Ajv6({ allErrors: true, jsonPointers }).compile({
      properties: {
        users: { items: { properties: { id: { type: 'number' } } } },
        'a/b': { type: 'string' },
        "it's.x": { type: 'string' },
      },
    });
    const { message } = failure(() => expect({ ...body, "it's.x": 1 }).to.matchSchema(validate));
    check(message.split('\n  ').slice(1)).toEqual([
      'users[0].id: should be number',
      '["a/b"]: should be string',
      `["it's.x"]: should be string`,
    ]);
  });

  it.each([
    ['Zod', z.number().refine(async (n) => n > 0)],
    ['Ajv', compile({ $async: true, type: 'number', minimum: 1 })],
  ])('only runs an async %s schema where the caller awaits', async (_, schema) => {
    check(failure(() => expect(0).to.matchSchema(schema)).message).toContain(
      'validates asynchronously',
    );
    check(await expect(Promise.resolve(1)).to.matchSchema(schema)).toBe(true);
    check((await rejection(expect(Promise.resolve(0)).to.matchSchema(schema))).message).toContain(
      '1 violation',
    );
  });
});

it('gives up on an iterable with no end', () => {
  check(failure(() => expect(counting()).not.to.contain(-1)).message).toContain('has not ended');
});

it('matches a sample that has a cycle', () => {
  const ring = (extra: object) => {
    const node: any = { id: 1, ...extra };
    return Object.assign(node, { next: node });
  };
  check(expect(ring({ more: true })).to.matchObject(ring({}))).toBe(true);
});

it('refuses an empty object of properties, and says what to use for text', () => {
  check(() => expect(denied).to.throw({})).toThrow('or an object of properties');
  check(() => expect('a').to.match('a')).toThrow('For text, use contain("a").');
  check(() => expect({}).to.matchObject(new Date())).toThrow('a plain object or an array');
});

it('lets a custom matcher keep a name that was built in later', () => {
  const own: any = typed.extend({ haveBeenCalled: (actual: number) => actual > 0 });
  check(own(1).to.haveBeenCalled()).toBe(true);
  check(() => own.extend({ haveBeenCalled: () => true })).toThrow('is taken');
});
