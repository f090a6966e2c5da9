import { expect, it } from 'vitest';
import { intentOf } from './intent.ts';

it.each([
  ['() => toast.remove()', 'removes'],
  ["function () { document.querySelector('.toast')?.remove(); }", 'removes'],
  ["() => { out.textContent = ''; }", 'removes'],
  ['() => setOpen(!1)', 'removes'],
  ["e => el.classList.add('hidden')", 'removes'],
  ["() => (el.style.display = 'none')", 'removes'],
  ['() => { toast.remove(); save(); }', 'works'],
  ["() => fetch('/a')", 'works'],
  ["() => confirm('Sure?')", 'asks'],
  ["() => log('fetch')", undefined],
  ["() => { out.textContent = 'Saved'; }", undefined],
  ["() => toasts.alert('a')", undefined],
  [`() => { ${' '.repeat(400)} fetch(url) }`, undefined],
  ['', undefined],
])('reads %s as %s', (code, intent) => {
  expect(intentOf(code)).toBe(intent);
});
