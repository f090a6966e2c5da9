import { expect, it } from 'vitest';
import { usersFrames } from './frames.ts';

const stack = (...frames: string[]) =>
  ['Error: no', ...frames.map((frame) => `    at ${frame}`)].join('\n');

it.each([
  ['/shop', 'internal/cart.js:1:2'],
  ['/shop', 'my_node_modules/cart.js:1:2'],
  ['/shop', 'packages/bail/jasmine.js:1:2'],
  ['/app/node_modules/shop', 'cart.js:1:2'],
  ['/my shop (old)', 'cart.js:1:2'],
])('keeps the line in %s/%s', (folder, place) => {
  const frames = [
    `check (${folder}/node_modules/chai/index.js:3:4)`,
    `pay (${folder}/${place})`,
    'process.processImmediate (node:internal/timers:5:6)',
  ];
  expect(usersFrames(stack(...frames), 'no', folder)).toEqual([`  at pay (${place})`]);
});

it("keeps the test's line, at the end of a deep stack", () => {
  const helpers = Array.from({ length: 30 }, (_, line) => `/shop/pages.js:${line}:1`);
  const frames = usersFrames(stack(...helpers, '/shop/cart.spec.js:7:1'), 'no', '/shop');
  expect(frames).toHaveLength(11);
  expect(frames.at(-1)).toBe('  at cart.spec.js:7:1');
});

it('is not misled by a message that is part of a path', () => {
  const text = 'Error\n    at /shop/cart.js:1:2';
  expect(usersFrames(text, 'cart', '/shop')).toEqual(['  at cart.js:1:2']);
});
