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
  ['() => controller.abort()', 'tidies'],
  ["function () { this.request.abort(new Error('Too slow')); }", 'tidies'],
  ['() => { controller.abort(); retry(); }', undefined],
  ['()=>{l&&c()&&R().onLoadingSlow(o,u)}', 'tidies'],
  ['()=>{let e=t[o];e&&e[1]===n&&delete t[o]}', 'tidies'],
  ['() => { const info = open[key]; if (info) { delete open[key]; } }', 'tidies'],
  ['() => { delete rows[id]; draw(); }', undefined],
  ['() => { delete rows[id]; state.count = 0; }', undefined],
  ['() => rows.delete(id)', undefined],
  ["() => log('fetch')", undefined],
  ["() => { out.textContent = 'Saved'; }", undefined],
  ["() => toasts.alert('a')", undefined],
  [`() => { ${' '.repeat(400)} fetch(url) }`, undefined],
  ['', undefined],
])('reads %s as %s', (code, intent) => {
  expect(intentOf(code)).toBe(intent);
});
