import { afterEach, expect, it, vi } from 'vitest';
import { numbered } from '../index.ts';
import { LAUNCH } from './launch.ts';
import { resolveOptions } from './options.ts';
import { Item } from './outline.ts';
import { shellCommand } from './rerun.ts';
import { Selection } from './selection.ts';

afterEach(() => void vi.unstubAllEnvs());

it.each([
  [{ strat: 1 }, 'numbered has no option "strat"'],
  [{ start: -1 }, 'start must be a whole number of at least 0, but got -1.'],
  [{ numberTests: 'no' }, 'numberTests must be true or false'],
  [{ format: '#' }, 'a string that contains {number}'],
  [{ format: () => 1 }, 'The result of format must be a string'],
])('rejects the options %o', (options, message) => {
  expect(() => numbered({ it }, options as any)).toThrow(message);
});

it.each([
  [it, 'an object such as { describe, it }'],
  [{ it: undefined }, 'it must be a function'],
  [{ afterEach }, 'cannot wrap "afterEach"'],
])('rejects what it cannot wrap (%#)', (functions, message) => {
  expect(() => numbered(functions as any)).toThrow(message);
});

it.each(['1.', '1,,2', '1-3', 'one', '1 2'])('rejects UNFLAKE_ONLY=%s', (text) => {
  expect(() => new Selection(text)).toThrow(RangeError);
});

it('does not take 1 for the start of 10', () => {
  const item = Item.root(resolveOptions('test', { start: 10 })).add('test', 'a');
  expect([new Selection('1').includes(item), new Selection('10').includes(item)]).toEqual([
    false,
    true,
  ]);
});

it('gives a format function the parts', () => {
  const root = Item.root(resolveOptions('test', { format: (parts) => parts.join('-') }));
  expect(root.add('suite', 'a').add('test', 'b').prefix()).toBe('1-1 ');
});

it('quotes a command, hides secrets in it and says where to run it', () => {
  const launch = { ...LAUNCH, usersFolder: `${LAUNCH.folder}/src` };
  const words = [
    'run',
    '--grep',
    "it's $HOME",
    '--sauceKey',
    'abc',
    '--params.password=abc',
    'a.js',
  ];
  expect(shellCommand(words, launch)).toBe(
    `(cd .. && run --grep 'it'\\''s $HOME' --sauceKey HIDDEN --params.password=HIDDEN a.js)`,
  );
});

it("hides a URL's password in a command", () => {
  const words = ['--seleniumAddress=https://ann:p@ss@grid.test/hub', 'http://app.test:80/@ann'];
  expect(shellCommand(words, { ...LAUNCH, usersFolder: LAUNCH.folder })).toBe(
    '--seleniumAddress=https://ann:HIDDEN@grid.test/hub http://app.test:80/@ann',
  );
});
