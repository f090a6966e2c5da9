import { expect, it } from 'vitest';
import { requireVersion } from './versions.ts';

it.each(['1.46.0', '1.100.2', '2.0.0-beta.1'])('accepts %s', (version) => {
  expect(() => requireVersion('Ours', 'Playwright Test', version)).not.toThrow();
});

it.each([
  ['1.9.0', '1.9.0'],
  [undefined, 'an older version'],
])('refuses %s, and names what works', (version, shown) => {
  expect(() => requireVersion('Ours', 'Playwright Test', version)).toThrow(
    `Ours needs Playwright Test 1.46 or later, but got ${shown}.`,
  );
});
