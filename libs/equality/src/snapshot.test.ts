import { EventEmitter } from 'node:events';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { compare, snapshot } from './index.ts';

class Counter {
  #count = 0;
  add() {
    this.#count++;
  }
  get count() {
    return this.#count;
  }
}

class Vault {
  #code = 0;
  add() {
    return ++this.#code;
  }
}

class PrintedVault extends Vault {
  #text = '';
  override add() {
    this.#text += 'a';
  }
  toJSON() {
    return this.#text;
  }
}

class Endless {
  get next() {
    return [new Endless()];
  }
}

function ring() {
  const node: any = { id: 1 };
  return Object.assign(node, { next: node });
}

it.each<[string, any, (value: any) => unknown]>([
  ['an array', [1], (list) => list.push(2)],
  ['the length of an array', [], (list) => (list.length = 1)],
  ['a nested object', { a: [{ b: 1 }] }, ({ a }) => a[0].b++],
  ['a Map', new Map([['a', {}]]), (map) => (map.get('a').b = 1)],
  ['a Set', new Set([1]), (set) => set.add(2)],
  ['a date', new Date(0), (date) => date.setTime(1)],
  ['a Buffer', Buffer.from('a'), (buffer) => buffer.fill(0)],
  ['a URL', new URL('http://a/'), (url) => (url.hash = 'b')],
  ['Headers', new Headers({ a: '1' }), (headers) => headers.set('a', '2')],
  ['an error', new Error('a'), (error) => (error.message = 'b')],
  ['a cycle', ring(), (node) => node.id++],
  ['private state behind a getter', new Counter(), (counter) => counter.add()],
  ['private state behind toJSON', new PrintedVault(), (vault) => vault.add()],
  ['text that becomes a date', { at: '1970-01-01' }, (row) => (row.at = new Date(0))],
  ['a field beside what cannot be seen', { a: new WeakMap(), b: 1 }, (row) => row.b++],
])('sees a change in place in %s', (_, value, change) => {
  const before = snapshot(value);
  expect(compare(snapshot(value), before).answer).not.toBe('no');
  change(value);
  expect(compare(snapshot(value), before).answer).toBe('no');
});

it.each<[string, () => unknown]>([
  ['an invalid date', () => new Date(NaN)],
  ['a fresh method', () => ({ total: 3, reload() {} })],
  ['another realm', () => runInNewContext('({ a: [new Date(0), new Map([[{}, /a/]])] })')],
  [
    'a fresh class',
    () =>
      new (class Row {
        id = 1;
      })(),
  ],
  ['a cycle', ring],
  ['deep nesting', () => Array.from({ length: 10_000 }).reduce((inner) => [inner], 0)],
])('sees no change in %s', (_, read) => {
  expect(compare(snapshot(read()), snapshot(read())).answer).toBe('yes');
});

it.each<[string, () => unknown]>([
  ['has no getter that shows #code', () => new Vault()],
  ['cannot be read', () => new Response('a')],
  ['holds a promise', () => ({ a: Promise.resolve() })],
  ['a live object', () => ({ pool: Object.assign(new EventEmitter(), { sent: Math.random() }) })],
  ['without end', () => new Endless()],
])('cannot tell: %s', (reason, read) => {
  const { answer, doubt } = compare(snapshot(read()), snapshot(read()));
  expect([answer, doubt?.reason]).toEqual(['unknown', expect.stringContaining(reason)]);
});
