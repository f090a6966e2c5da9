import { mock } from 'node:test';
import { transformSync as babel } from '@babel/core';
import { Temporal } from '@js-temporal/polyfill';
import { Decimal } from 'decimal.js';
import { transformSync as esbuild } from 'esbuild';
import * as Immutable from 'immutable';
import { JSDOM } from 'jsdom';
import { makeAutoObservable, observable } from 'mobx';
import moment from 'moment';
import sinon from 'sinon';
import ts from 'typescript';
import { expect as check, describe, it, vi } from 'vitest';
import { any, expect as typed } from '../src/index.ts';
import { failure } from './failure.ts';

const expect = typed as (actual: unknown) => any;
const after = <T>(value: T, use: (value: T) => unknown) => (use(value), value);
const { document } = new JSDOM().window;
const html = (markup: string) =>
  after(document.createElement('div'), (div) => (div.innerHTML = markup));
const argumentsOf = function (..._: unknown[]) {
  // eslint-disable-next-line prefer-rest-params
  return after(arguments, () => _);
};

class Todo {
  title: string;
  constructor(title: string) {
    this.title = title;
    makeAutoObservable(this);
  }
}

/** Its `equals` looks at too little, and its hash is cached. */
class Page {
  hash: number | undefined;
  constructor(
    readonly items: number[],
    readonly total = 0,
  ) {}
  [Symbol.iterator]() {
    return this.items.values();
  }
  hashCode() {
    return (this.hash ??= this.items.length);
  }
  equals(other: Page) {
    return other.items.join() === this.items.join();
  }
}

/** Only its `equals` can see what it holds. */
class Token {
  kind = 'token';
  constructor(secret: string) {
    Object.defineProperty(this, 'secret', { value: secret });
  }
  equals(other: Token) {
    return Reflect.get(other, 'secret') === Reflect.get(this, 'secret');
  }
}

const User = Immutable.Record({ name: '', age: 0 });
const { List, OrderedMap } = Immutable;
const day = (text: string) => Temporal.PlainDate.from(text);
const bytes = (length: number, unit: string) => Object.assign(new Uint8Array(length), { unit });

// Each has a value, one that equals it but came about in another way, and one that differs.
it.each<[string, unknown, unknown, unknown]>([
  [
    'an Immutable List',
    List([{ a: 1 }]),
    after(List<any>([0, { a: 1 }]).shift(), (list) => list.hashCode()),
    List([{ a: 2 }]),
  ],
  [
    'an Immutable Map',
    Immutable.Map({ a: 1, b: 2 }),
    Immutable.Map({ b: 2 }).set('a' as 'b', 1),
    Immutable.Map({ a: 1, b: 3 }),
  ],
  [
    'an OrderedMap',
    OrderedMap({ a: 1, b: 2 }),
    OrderedMap({ c: 0, a: 1, b: 2 }).delete('c'),
    OrderedMap({ b: 2, a: 1 }),
  ],
  ['an Immutable Set', Immutable.Set([1, 2]), Immutable.Set([2, 1]), Immutable.Set([1])],
  ['a Record', User({ name: 'Ada' }), User({ age: 1, name: 'Ada' }).set('age', 0), User()],
  [
    'a collection with a cached hash',
    new Page([1]),
    after(new Page([1]), (page) => page.hashCode()),
    new Page([1], 9),
  ],
  ['what only equals sees', new Token('a'), new Token('a'), new Token('b')],
  [
    'a MobX object',
    observable({ a: [1], b: new Map([[1, new Set([2])]]) }),
    { a: [1], b: new Map([[1, new Set([2])]]) },
    { a: [1], b: new Map([[1, new Set([3])]]) },
  ],
  ['a MobX map', observable.map({ a: 1 }), observable.map({ a: 1 }), observable.map({ a: 2 })],
  ['a MobX box', observable.box(1), observable.box(1), observable.box(2)],
  ['a MobX store', new Todo('a'), new Todo('a'), new Todo('b')],
  [
    'a moment',
    moment('2024-01-02'),
    moment('01/01/2024', 'DD/MM/YYYY').add(1, 'day'),
    moment('2024-01-02').add(1, 'ms'),
  ],
  ['the offset of a moment', moment.utc(0), moment(0).utc(), moment(0).utcOffset(60)],
  ['a duration', moment.duration(60, 's'), moment.duration(1, 'm'), moment.duration(61, 's')],
  ['a Decimal', new Decimal('19.990'), new Decimal(20).minus(0.01), new Decimal(20)],
  ['a Decimal NaN', new Decimal(NaN), new Decimal(NaN), new Decimal(0)],
  ['a PlainDate', day('2024-01-02'), day('2024-01-01').add({ days: 1 }), day('2024-01-03')],
  ['an Instant', new Temporal.Instant(1n), new Temporal.Instant(1n), new Temporal.Instant(2n)],
  [
    'an element',
    html('<a id=a title=b>c</a>'),
    html('<a title=b id=a>c</a>'),
    html('<a id=a title=b>d</a>'),
  ],
  [
    'what was typed',
    html('<input>'),
    html('<input>'),
    after(html('<input>'), (div) => (div.firstChild.value = 'a')),
  ],
  [
    'a form',
    html('<form><select><option>a'),
    html('<form><select><option>a'),
    html('<form><select><option>b'),
  ],
  ['a NodeList', html('<p>a').childNodes, html('<p>a').childNodes, html('<p>b').childNodes],
  ['a typed array', bytes(2, 'a'), bytes(2, 'a'), bytes(2, 'b')],
  ['a long typed array', bytes(999, 'a'), bytes(999, 'a'), new Uint8Array(999)],
  [
    'an ArrayBuffer',
    new ArrayBuffer(1),
    new ArrayBuffer(1),
    Object.assign(new ArrayBuffer(1), { a: 1 }),
  ],
  ['arguments', argumentsOf(1), argumentsOf(1), { 0: 1 }],
])('compares %s', (_, value, same, other) => {
  for (const [a, b, c] of [
    [value, same, other],
    [same, value, other],
  ]) {
    check(expect(a).to.beEqual(b)).toBe(true);
    check(expect(a).not.to.beEqual(c)).toBe(true);
    check(expect(c).not.to.beEqual(a)).toBe(true);
  }
  const many = (item: unknown) => Array.from({ length: 9 }, (_, id) => ({ id, item }));
  check(expect(many(value)).to.haveMembers(many(same).reverse())).toBe(true);
});

it('does not ask equals about a placeholder', () => {
  check(expect(new Page([1])).to.beEqual(new Page([any(Number) as never]))).toBe(true);
});

it.each<[unknown, unknown, string]>([
  [new Decimal(19.99), new Decimal(20), 'a: expected Decimal(20), got Decimal(19.99)'],
  [
    day('2024-01-02'),
    day('2025-02-03'),
    'a: expected PlainDate(2025-02-03), got PlainDate(2024-01-02)',
  ],
  [moment.utc(0), null, 'a: expected null, got Moment(Thu Jan 01 1970 00:00:00 GMT+0000)'],
  [moment.utc(0), moment.utc(1), 'a.time: expected Date(1970-01-01T00:00:00.001Z), got Date('],
  [List([1, 2]), List([1, 3]), 'a[1]: expected 3, got 2'],
  [List([1]), [1], 'got List [1]'],
  [html('<p id=a>'), html('<p id=b>'), 'a.childNodes[0].attributes.id: expected "b", got "a"'],
  [html('<p>'), 1, 'got HTMLDivElement(<div><p></p></div>)'],
  [new Decimal(20), 20, 'a: Decimal(20) and 20 are of kinds that are never equal'],
  [Immutable.Range(0, Infinity), Immutable.Range(0, Infinity), 'a: it has no end'],
])('explains %# as the value prints itself', (actual, expected, line) => {
  check(failure(() => expect({ a: actual }).to.beEqual({ a: expected })).message).toContain(line);
});

it('looks into any collection', () => {
  check(expect(List([{ a: 1 }])).to.contain({ a: 1 })).toBe(true);
  check(expect(List([1])).to.haveLength(1)).toBe(true);
  check(expect(observable.set([1, 2])).to.haveMembers([2, 1])).toBe(true);
  check(expect(html('<p class="a b">').firstChild.classList).to.contain('b')).toBe(true);
  check(() => expect(Immutable.Map({ a: 1 })).not.to.haveProperty('a')).toThrow('entries');
});

const withBabel = (loose: boolean) => (code: string) =>
  babel(code, {
    configFile: false,
    plugins: ['class-properties', 'private-methods'].map((name) => [
      `@babel/plugin-transform-${name}`,
      { loose },
    ]),
  })!.code!;

describe.each<[string, (code: string) => string]>([
  ['nothing', (code) => code],
  ['TypeScript', (code) => ts.transpile(code, { target: ts.ScriptTarget.ES2018 })],
  ['esbuild', (code) => esbuild(code, { target: 'es2018' }).code],
  ['Babel', withBabel(false)],
  ['loose Babel', withBabel(true)],
])('#private fields, compiled by %s', (_, compile) => {
  const moneyWith = (members: string) =>
    (0, eval)(
      `(() => { ${compile(`class Money {
      unit = 'EUR'; #cents;
      constructor(cents) { this.#cents = cents; this.#check(); }
      #check() {}
      ${members}
    }`)}; return Money; })()`,
    );

  it.each(['', 'get digits() { return this.#cents.length; }'])(
    'are not passed over: %s',
    (members) => {
      const Money = moneyWith(members);
      for (const words of [expect(new Money('1')).to, expect(new Money('1')).not.to]) {
        check(failure(() => words.beEqual(new Money('2'))).message).toMatch(
          /no getter that shows \S*cents/,
        );
      }
    },
  );

  it('are seen through a getter', () => {
    const Money = moneyWith('get cents() { return this.#cents; }');
    check(expect(new Money(1)).to.beEqual(new Money(1))).toBe(true);
    check(expect(new Money(1)).not.to.beEqual(new Money(2))).toBe(true);
  });
});

it.each<[string, (...args: unknown[]) => unknown]>([
  ['Vitest', vi.fn()],
  ['Sinon', sinon.stub()],
  ['node:test', mock.fn()],
])('reads the calls of a spy of %s', (_, spy) => {
  check(expect(spy).not.to.haveBeenCalled()).toBe(true);
  spy('a', { id: 1 });
  check(expect(spy).to.haveBeenCalledTimes(1)).toBe(true);
  check(expect(spy).to.haveBeenCalledWith('a', { id: 1 })).toBe(true);
  check(expect(spy).not.to.haveBeenCalledWith('a')).toBe(true);
});
