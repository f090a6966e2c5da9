import { runInNewContext } from 'node:vm';
import { describe, expect, it, vi } from 'vitest';
import { compare } from './comparison.ts';
import { any, arrayContaining, objectContaining } from './placeholders.ts';

const key = Symbol('key');
const set = (...ids: number[]) => new Set(ids.map((id) => ({ id })));
const bytes = (...values: number[]) => new Uint8Array(values).buffer;
const withExtra = <T extends object>(value: T, extra: unknown) => Object.assign(value, { extra });
const holey = (length: number, items: object) => Object.assign(new Array(length), items);
const form = (value: string) => {
  const data = new FormData();
  data.set('a', value);
  return data;
};

class Cat {
  name = 'Tom';
}
class Dog {
  name = 'Tom';
}
class Money {
  #cents: unknown;
  constructor(cents: unknown) {
    this.#cents = cents;
  }
  get cents() {
    return this.#read(this.#cents);
  }
  #read(value: unknown) {
    return value;
  }
}
class Euros extends Money {}
class Vector {
  x: number;
  constructor(x: number) {
    this.x = x;
  }
  get negated() {
    return new Vector(-this.x);
  }
  get broken(): never {
    throw new Error(`no ${Math.random()}`);
  }
}
class Tree {
  #children: unknown[];
  constructor(...children: unknown[]) {
    this.#children = children;
  }
  get children() {
    return [...this.#children];
  }
}
class Registry extends Map<string, number> {}
class Deadline extends Date {}
class Lookup {
  #find: () => unknown;
  constructor(find: () => unknown) {
    this.#find = find;
  }
  get found() {
    return this.#find();
  }
}
const fail = () => {
  throw new Error('not found');
};
const bare = (properties: object) => Object.assign(Object.create(null), properties);

function ring(...values: number[]) {
  const nodes = values.map((value) => ({ value, next: {} }));
  nodes.forEach((node, index) => (node.next = nodes[(index + 1) % nodes.length]!));
  return nodes[0];
}

function nest(depth: number, leaf: unknown, wrap: (inner: any) => unknown) {
  let value = leaf;
  for (let level = 0; level < depth; level++) value = wrap(value);
  return value;
}

/** Each makes equal values from equal numbers, and unequal ones from unequal numbers. */
const makers: Record<string, (n: number) => unknown> = {
  'Sets of objects': (n) => set(1, n, 2),
  'Sets of primitives': (n) => new Set([0, n]),
  'Maps by value': (n) => new Map([['a', n]]),
  'Maps by key': (n) => new Map([[n, 'a']]),
  'Maps by object key': (n) =>
    new Map<unknown, string>([
      [{ n }, 'a'],
      [{}, 'a'],
      [0, 'b'],
    ]),
  'Maps by the value of an object key': (n) => new Map([[{}, n]]),
  'Maps by size': (n) =>
    new Map([
      [1, 0],
      [n, 0],
    ]),
  'Map subclasses': (n) => new Registry([['a', n]]),
  'Errors by message': (n) => new Error(`${n}`),
  'Errors by name': (n) => Object.assign(new Error('a'), { name: `${n}` }),
  'Errors by cause': (n) => new Error('a', { cause: { n } }),
  'Errors by property': (n) => withExtra(new Error('a'), n),
  AggregateErrors: (n) => new AggregateError([new Error(`${n}`)], 'a'),
  DOMExceptions: (n) => new DOMException(`${n}`),
  'DOMExceptions by name': (n) => new DOMException('a', `${n}`),
  'Errors by hidden name': (n) => Object.defineProperty(new Error('a'), 'name', { value: `${n}` }),
  URLs: (n) => new URL(`http://localhost/${n}`),
  URLSearchParams: (n) => new URLSearchParams({ a: `${n}` }),
  Headers: (n) => new Headers({ a: `${n}` }),
  FormData: (n) => form(`${n}`),
  ArrayBuffers: (n) => bytes(0, n),
  'ArrayBuffers by length': (n) => new ArrayBuffer(n),
  SharedArrayBuffers: (n) => new SharedArrayBuffer(n),
  DataViews: (n) => new DataView(bytes(0, 1, 2), n, 1),
  'typed arrays': (n) => new Float64Array([NaN, n]),
  Buffers: (n) => Buffer.from([n]),
  Dates: (n) => new Date(n),
  'Dates by property': (n) => withExtra(new Date(0), n),
  'RegExps by source': (n) => new RegExp(`${n}`),
  'RegExps by flags': (n) => new RegExp('a', n === 1 ? 'g' : 'i'),
  'boxed numbers': (n) => Object(n),
  'boxed strings': (n) => Object(`${n}`),
  'boxed booleans': (n) => Object(n === 1),
  'boxed bigints': (n) => Object(BigInt(n)),
  'boxed symbols': (n) => Object(Symbol.for(`${n}`)),
  'symbol keys': (n) => ({ [key]: n }),
  'arrays by item': (n) => [0, n],
  'arrays by length': (n) => new Array(n).fill(0),
  'arrays by property': (n) => withExtra([0], n),
  'arrays by symbol': (n) => Object.assign([0], { [key]: n }),
  'a hole that a property makes up for': (n) => withExtra(holey(1, {}), n),
  'huge sparse arrays': (n) => holey(1e9 + n, { 5: 1 }),
  '#private state behind a getter': (n) => new Money(n),
  'an inherited getter': (n) => new Euros({ n }),
  'a getter that copies': (n) => new Tree(new Tree(n)),
  'getters that throw or make their own kind': (n) => new Vector(n),
  cycles: (n) => ring(0, n),
  'cycles through Sets': (n) => {
    const self = new Set<unknown>([{ n }]);
    return self.add(self).add([self]);
  },
  'objects 10,000 deep': (n) => nest(10_000, n, (inner) => ({ inner })),
  'arrays 10,000 deep': (n) => nest(10_000, n, (inner) => [inner]),
  'Sets 10,000 deep': (n) => nest(10_000, n, (inner) => new Set([inner, 0])),
  'Maps 10,000 deep': (n) => nest(10_000, n, (inner) => new Map([['a', inner]])),
  'getters 10,000 deep': (n) => nest(10_000, n, (inner) => new Tree(inner)),
  '2^100 paths to one value': (n) => nest(100, n, (inner) => [inner, inner]),
  '2^60 paths through Sets': (n) =>
    nest(
      60,
      n,
      (inner) =>
        new Set([
          [inner, 1],
          [inner, 2],
        ]),
    ),
};

describe.each(Object.entries(makers))('%s', (_, make) => {
  it('are equal when their content is', () => {
    expect(compare(make(1), make(1)).answer).toBe('yes');
  });

  it('differ when their content does', () => {
    expect(compare(make(1), make(2)).answer).toBe('no');
    expect(compare(make(2), make(1)).answer).toBe('no');
  });
});

const elsewhere = (code: string) => runInNewContext(`(${code})`);
const shared = { n: 1 };

it.each<[string, unknown, unknown]>([
  ['0 and -0', [0], [-0]],
  ['a number and its text', 1, '1'],
  ['null and an object', null, {}],
  ['a primitive and its box', 1, Object(1)],
  ['a hole and undefined', holey(1, {}), [undefined]],
  ['a missing key and undefined', {}, { a: undefined }],
  ['other keys', { a: undefined }, { b: undefined }],
  ['an enumerable and a hidden key', { a: 1 }, Object.defineProperty({}, 'a', { value: 1 })],
  ['two promises', Promise.resolve(1), Promise.resolve(1)],
  ['two functions', () => 1, () => 1],
  ['different classes', new Cat(), new Dog()],
  ['an instance and a literal', new Cat(), { name: 'Tom' }],
  ['a subclass', new Money(1), new Euros(1)],
  ['classes of one name', new Cat(), elsewhere('new (class Cat { name = "Tom" })')],
  ['a class named as a built-in', new Map(), elsewhere('new (class Map {})')],
  ['no cause and an undefined one', new Error('a'), new Error('a', { cause: undefined })],
  ['error classes', new TypeError('a'), new RangeError('a')],
  ['an array and an object', [], {}],
  ['an array and an impostor', [], Object.create(Array.prototype)],
  ['kinds of typed array', new Int8Array(1), new Uint8Array(1)],
  ['different prototypes', Object.create({ a: 1 }), Object.create({ a: 2 })],
  ['different bare prototypes', Object.create(bare({ a: 1 })), Object.create(bare({ a: 2 }))],
  ['a class named Object', elsewhere('new (class Object { get a() { return 1 } })'), {}],
  ['a Date and a subclass', new Date(0), new Deadline(0)],
  ['a getter that throws on one side', new Lookup(fail), new Lookup(() => 1)],
  [
    'a getter that makes its own kind on one side',
    new Lookup(() => new Lookup(fail)),
    new Lookup(() => ({})),
  ],
  ['an invalid and a valid Date', new Date(NaN), new Date(0)],
  ['the order of search parameters', new URLSearchParams('a&b'), new URLSearchParams('b&a')],
  ['a difference beside a doubt', [new WeakMap(), 1], [new WeakMap(), 2]],
  ['one object against two', [shared, shared], [{ n: 1 }, { n: 2 }]],
  [
    'a pair that a failed trial had assumed',
    [set(1).add(shared as never), shared],
    [set(1, 2), { id: 2 }],
  ],
])('differ: %s', (_, a, b) => {
  expect(compare(a, b).answer).toBe('no');
  expect(compare(b, a).answer).toBe('no');
});

it.each<[string, unknown, unknown]>([
  ['NaN', [NaN], [NaN]],
  ['invalid Dates', new Date(NaN), new Date('x')],
  ['keys in another order', { a: 1, b: 2 }, { b: 2, a: 1 }],
  ['Sets in another order', set(1, 1, 2), set(2, 1, 1)],
  [
    'Maps in another order',
    new Map([
      [{}, 1],
      [{}, 2],
    ]),
    new Map([
      [{}, 2],
      [{}, 1],
    ]),
  ],
  [
    'Headers in another order and case',
    new Headers({ a: '1', B: '2' }),
    new Headers({ b: '2', a: '1' }),
  ],
  ['a null-prototype row', bare({ a: 1 }), { a: 1 }],
  ['a parser’s empty prototype', Object.create(Object.create(null)), {}],
  ['a hidden symbol', Object.defineProperty({}, key, { value: 1 }), {}],
  [
    'an enumerable stack',
    Object.defineProperty(new Error('a'), 'stack', { enumerable: true }),
    new Error('a'),
  ],
  ['views at other offsets', new Uint8Array(bytes(9, 1), 1), new Uint8Array([1])],
  ['a shared object and copies', [shared, shared], [{ n: 1 }, { n: 1 }]],
  [
    'built-ins from another realm',
    elsewhere(
      '{ a: [new Date(1), /a/g, new Map([[1, new Set([2])]]), new TypeError("a"), new Uint8Array(1), new ArrayBuffer(1)] }',
    ),
    {
      a: [
        new Date(1),
        /a/g,
        new Map([[1, new Set([2])]]),
        new TypeError('a'),
        new Uint8Array(1),
        new ArrayBuffer(1),
      ],
    },
  ],
])('equal: %s', (_, a, b) => {
  expect(compare(a, b).answer).toBe('yes');
  expect(compare(b, a).answer).toBe('yes');
});

it('takes a date from fake timers for a date', () => {
  const real = new Date(5);
  vi.useFakeTimers();
  const fake = new Date(5);
  vi.useRealTimers();
  expect(compare(fake, real).answer).toBe('yes');
});

it('does not ration getters near the top', () => {
  const trees = () => Array.from({ length: 26_000 }, () => new Tree());
  expect(compare(trees(), trees()).answer).toBe('yes');
});

it('takes back what a failed trial assumed', () => {
  const [a, b] = [{ n: 1 }, { n: 2 }];
  const padding = () => Array.from({ length: 3000 }, () => ({}));
  const actual = [padding(), new Set([[a], [{ n: 2 }]]), a];
  const expected = [padding(), new Set([[b], [{ n: 1 }]]), b];
  expect(compare(actual, expected).differenceCount).toBe(1);
});

describe('what cannot be seen into', () => {
  class Account {
    id = 1;
    #balance = Math.random();
    spend() {
      return this.#balance--;
    }
  }
  class Stack {
    #items = [Math.random()];
    get size() {
      return this.#items.length;
    }
  }
  class Locked {
    #secret = Math.random();
    get secret() {
      throw new Error(typeof this.#secret);
    }
  }
  class Closure {}
  class Lazy {
    #next?: Lazy;
    get next() {
      return (this.#next ??= new Lazy());
    }
  }
  class Endless {
    n = 1;
    get both() {
      return [new Endless(), new Endless()];
    }
  }

  it.each<[() => unknown, string]>([
    [() => new WeakMap(), 'the content of a WeakMap cannot be read'],
    [() => new WeakSet(), 'the content of a WeakSet cannot be read'],
    [() => new WeakRef(shared), 'the content of a WeakRef cannot be read'],
    [() => new Blob(['a']), 'the content of a Blob cannot be read'],
    [() => new Response('a'), 'the content of a Response cannot be read'],
    [() => [1].values(), 'an unnamed class has no properties or getters that show its state'],
    [() => new Closure(), 'Closure has no properties or getters that show its state'],
    [() => new Account(), 'Account has no getter that shows #balance'],
    [() => new Stack(), 'Stack has no getter that shows #items'],
    [() => new Locked(), 'Locked has no getter that shows #secret'],
    [
      () => new Set([new Closure(), new Closure()]),
      'Closure has no properties or getters that show its state',
    ],
    [() => new Endless(), 'its getters lead to more objects without end'],
    [() => new Lazy(), 'its getters lead to more objects without end'],
    [
      () => nest(10_000, 1, (inner) => new Set([inner, {}])),
      'its unordered collections are nested too deeply',
    ],
  ])('is only equal to itself: %#', (make, reason) => {
    const value = make();
    const { answer, doubt } = compare(value, make());
    expect([answer, doubt?.reason]).toEqual(['unknown', reason]);
    expect(compare([value], [value]).answer).toBe('yes');
  });

  it('includes a promise where a value should be', () => {
    const promise = Promise.resolve('a');
    expect(compare({ a: promise }, { a: 'a' }).doubt?.reason).toBe(
      'it is a promise; await it first',
    );
    expect(compare({ a: 'a' }, { a: promise }).doubt?.reason).toMatch(
      /^the expected value is a promise/,
    );
    expect(compare(new Set([promise]), new Set(['a'])).doubt?.reason).toMatch(
      /^it holds a promise/,
    );
    expect(compare(new Set([promise, 1]), new Set(['a', any(Number)])).answer).toBe('unknown');
    expect(compare([promise], [any(String)]).answer).toBe('unknown');
    expect(compare([promise], [objectContaining({})]).answer).toBe('unknown');
    expect(compare([promise], [any(Promise)]).answer).toBe('yes');
  });
});

it('follows placeholders 10,000 deep', () => {
  const actual = nest(10_000, 1, (inner) => ({ list: [inner] }));
  const wrap = (inner: unknown) => objectContaining({ list: arrayContaining([inner]) });
  expect(compare(actual, nest(10_000, 1, wrap)).answer).toBe('yes');
  expect(compare(actual, nest(10_000, 2, wrap)).answer).toBe('no');
});
