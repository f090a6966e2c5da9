import { expect as check, it } from 'vitest';
import { failure } from '../../test/failure.ts';
import {
  any,
  anything,
  arrayContaining,
  expect,
  objectContaining,
  stringContaining,
  stringMatching,
} from '../index.ts';

/** The message without its heading. */
function lines(actual: unknown, expected: unknown) {
  const { message } = failure(() => expect(actual).to.beEqual(expected));
  return message
    .split('\n')
    .slice(1)
    .map((line) => line.slice(2));
}

const named = (name: string) =>
  new (class Row {
    name = name;
  })();
class Row {
  name = 'a';
}

it('shows only what is wrong, and no placeholder that matched', () => {
  const users = ['a', 'a', 'a', 'b'].map((name, id) => ({ id, email: `${name}@x` }));
  const expected = users.map(() => ({ id: any(Number), email: 'a@x' }));
  check(failure(() => expect({ users }).to.beEqual({ users: expected })).message).toBe(
    'Expected the value to equal the expected one, but found 1 difference:\n' +
      '  users[3].email: expected "a@x", got "b@x"',
  );
});

it.each<[unknown, unknown, ...string[]]>([
  [{ a: 1 }, { b: 2 }, 'b: missing 2', 'a: unexpected 1'],
  [{ 'a b': { [Symbol.for('s')]: 1 } }, { 'a b': {} }, '["a b"][Symbol(s)]: unexpected 1'],
  [[1, 9, 2, 3], [1, 2, 3], 'length: expected 3, got 4', '[1]: unexpected 9'],
  [[1, 3], [1, 2, 3], 'length: expected 3, got 2', '[1]: missing 2'],
  [[undefined, 1], [1], 'length: expected 1, got 2', '[0]: unexpected undefined'],
  [new Array(1), [undefined], '[0]: missing undefined'],
  [new Array(1), new Array(2), 'length: expected 2, got 1'],
  [{ a: 1, b: 2 }, { a: 1 }, 'b: unexpected 2'],
  [{ a: 1 }, { a: {} }, 'a: expected {}, got 1'],
  [[/a/g], [/a/i], '[0]: expected /a/i, got /a/g'],
  [new Error('a', { cause: 1 }), new Error('a'), 'cause: unexpected 1'],
  [new Error('a'), new Error('a', { cause: 1 }), 'cause: missing 1'],
  [[1, { a: 1 }], arrayContaining([1, { a: 2 }]), 'missing { a: 2 }'],
  [{ a: null }, { a: anything() }, 'a: expected anything(), got null'],
  [{ a: 'x' }, { a: stringContaining('y') }, 'a: expected stringContaining("y"), got "x"'],
  [{}, { a: arrayContaining([1]) }, 'a: missing arrayContaining([1])'],
  [{ a: 1 }, { a: objectContaining({}) }, 'a: 1 is not an object'],
  [{ a: 1 }, { a: { asymmetricMatch: () => 0 } }, 'a: asymmetricMatch returned 0, not a boolean'],
  [
    new Map([
      ['a', 1],
      ['b', 1],
    ]),
    new Map([
      ['a', 2],
      ['c', 1],
    ]),
    'get("a"): expected 2, got 1',
    'get("c"): missing 1',
    'get("b"): unexpected 1',
  ],
  [new Set([1, 2]), new Set([2, 3]), 'missing 3', 'unexpected 1'],
  [
    new Set([{ a: 1 }, { a: 2, b: 1 }]),
    new Set([{ a: 2, b: 2 }, { a: 1 }]),
    '[1].b: expected 2, got 1',
  ],
  [new Int16Array([1, 300]), new Int16Array([1, 44]), '[1]: expected 44, got 300'],
  [new Uint8Array([1, 2]).buffer, new Uint8Array([1, 3]).buffer, '[1]: expected 3, got 2'],
  [new Uint8Array(2), new Uint8Array(1), 'byteLength: expected 1, got 2'],
  [new Uint8Array(1), new Uint8Array(2), 'byteLength: expected 2, got 1'],
  [new Error('a', { cause: 1 }), new Error('a', { cause: 2 }), 'cause: expected 2, got 1'],
  [new URL('a:b'), new URL('a:c'), 'href: expected "a:c", got "a:b"'],
  [
    new Row(),
    { name: 'a' },
    'expected { name: "a" }, got Row { name: "a" } (their classes differ: Object and Row)',
  ],
  [
    new Row(),
    named('a'),
    'expected Row { name: "a" }, got Row { name: "a" } (two different classes are both named Row)',
  ],
  [
    [Symbol('a')],
    [Symbol('a')],
    '[0]: expected Symbol(a), got Symbol(a) (they look alike, but are not the same)',
  ],
  [
    [Promise.resolve()],
    [Promise.resolve()],
    '[0]: expected [a promise], got [a promise] (a promise only equals itself)',
  ],
  [
    { cache: new WeakMap() },
    { cache: new WeakMap() },
    'cache: the content of a WeakMap cannot be read',
  ],
  [['a\u00a0\u200b\x1b[0m'], ['a '], '[0]: expected "a ", got "a\\u00a0\\u200b\\u001b[0m"'],
  [{ id: 'x' }, { id: any(Number) }, 'id: expected any(Number), got "x"'],
  [{ id: 'x' }, { id: check.any(Number) }, 'id: expected Any<Number>, got "x"'],
  [{ a: 1, b: 2 }, objectContaining({ a: any(Number), b: 3 }), 'b: expected 3, got 2'],
  [
    [1, 2],
    arrayContaining([any(Number), { a: [stringMatching(/a/)] }]),
    'missing { a: [stringMatching(/a/)] }',
  ],
])('explains difference %#', (actual, expected, ...wanted) => {
  check(lines(actual, expected)).toEqual(wanted);
});

it('shows where long strings part', () => {
  const [start, end] = ['a'.repeat(5000), 'z'.repeat(5000)];
  check(lines(`${start}\t${end}`, `${start} ${end}`)).toEqual([
    'the strings differ from index 5000:',
    `  expected …"${'a'.repeat(20)} ${'z'.repeat(39)}"…`,
    `  got      …"${'a'.repeat(20)}\\t${'z'.repeat(39)}"…`,
  ]);
});

it('lists the lines that changed', () => {
  const expected = Array.from({ length: 30 }, (_, index) => `line ${index + 1}`);
  const actual = expected
    .filter((line) => line !== 'line 5')
    .map((line) => (line === 'line 20' ? `${line}\r` : line));
  check(lines(actual.join('\n'), expected.join('\n')).slice(3)).toEqual([
    '  lines (- expected, + got):',
    '    - 5: "line 5"',
    '    - 20: "line 20"',
    '    + 19: "line 20\\r"',
  ]);
});

it('reports a difference in a cycle once', () => {
  const cycle = (n: number) => {
    const node = { self: {}, n };
    return (node.self = node);
  };
  check(lines(cycle(1), cycle(2))).toEqual(['n: expected 2, got 1']);
});

const rows = (offset: number) => Array.from({ length: 100_000 }, (_, id) => ({ id: id + offset }));
const nest = (depth: number, leaf: unknown, wrap: (inner: unknown) => unknown) =>
  Array.from({ length: depth }).reduce(wrap, leaf);

it.each<[string, () => unknown, string]>([
  ['100,000 rows against []', () => expect(rows(0)).to.beEqual([]), '… and 99981 more'],
  ['100,000 members against []', () => expect(rows(0)).to.haveMembers([]), '… and 99980 more'],
  ['100,000 other members', () => expect(rows(0)).to.haveMembers(rows(1e6)), '200000 differences'],
  ['100,000 equal rows under not', () => expect(rows(0)).not.to.beEqual(rows(0)), '99990 more'],
  ['100,000 other lines', () => expect('a\n'.repeat(1e5)).to.be('b\n'.repeat(1e5)), 'index 0'],
  [
    'shared references',
    () => expect(nest(100, 1, (x) => [x, x])).to.beEqual(nest(100, 2, (x) => [x, x])),
    '2 differences',
  ],
  [
    'nesting 10,000 deep',
    () => expect(nest(1e4, 1, (a) => ({ a }))).to.beEqual(nest(1e4, 2, (a) => ({ a }))),
    'a.a … 9984 more levels … .a.a',
  ],
  [
    'lengths that differ 10,000 deep',
    () => expect(nest(1e4, 1, (a) => [a, 0])).to.beEqual(nest(1e4, 1, (a) => [a])),
    '20000 differences',
  ],
  [
    'placeholders 10,000 deep',
    () => expect<unknown>({}).to.beEqual(nest(1e4, 1, (a) => objectContaining({ a }))),
    'a: missing objectContaining',
  ],
])('stays short for %s', (_, run, part) => {
  const { message } = failure(run);
  check(message).toContain(part);
  check(message.length).toBeLessThan(3000);
});
