// What `steady` and `races` are told of each call.
import * as c from '@unflake/conditions';
import { hookOwnWaits, type OwnWait } from '@unflake/lib-polling';
import { beforeEach, expect, it } from 'vitest';
import { skipAnHour } from '../clock.ts';
import { useDriver } from '../contract/harness.ts';

const h = useDriver('playwright');
const $ = (css: string) => h.locate(css);
let steps: OwnWait[] = [];

hookOwnWaits((step, run) => {
  steps.push(step);
  // It stands for a long wait until the page has settled.
  if (step.kind) skipAnHour();
  return run();
});

beforeEach(async () => {
  await h.open('<p>Here</p><button onclick="hidden = true">Go</button>');
  steps = [];
});

it.each<[string, OwnWait['kind'], () => Promise<unknown>]>([
  ['click', 'action', () => c.click($('p'))],
  ['a reader', 'read', () => c.readTexts($('p'))],
  ['a condition that is called', 'read', () => c.visible($('p'))()],
  ['holds with no time', 'read', () => c.holds(c.visible($('p')), { timeout: 0 })],
  ['absent', 'absence', () => c.waitFor(c.absent($('h1')))],
  ['hidden', 'absence', () => c.holds(c.hidden($('h1')))],
  ['a count with no minimum', 'absence', () => c.waitFor(c.count($('p'), { max: 1 }))],
  ['not', 'absence', () => c.waitFor(c.not(c.text($('p'), 'Gone')))],
  ['two absences', 'absence', () => c.waitFor(c.allOf(c.absent($('h1')), c.hidden($('h2'))))],
  ['visible', undefined, () => c.waitFor(c.visible($('p')))],
  ['not absent', undefined, () => c.waitFor(c.not(c.absent($('p'))))],
  ['a mixture', undefined, () => c.waitFor(c.allOf(c.absent($('h1')), c.visible($('p'))))],
  ['consistently', undefined, () => c.consistently(c.absent($('h1')), 20)],
  ['failIf', undefined, () => c.waitFor(c.absent($('h1')), { failIf: c.visible($('h2')) })],
  [
    'a wait with an action',
    undefined,
    () => c.waitFor(c.hidden($('button')), { action: () => h.browser.click('button') }),
  ],
])('announces %s as %s, with its page', async (_, kind, call) => {
  await call();
  expect(steps.map((step) => step.kind)).toEqual([kind]);
  expect(steps[0]!.description).toContain('locate(');
  expect(steps[0]!.owners).toContain(h.browser.context());
});

it('has its whole timeout to type again after the page has settled', async () => {
  // The field drops the first text, as one on a page that is starting up does.
  await h.open(`<input id="field" onkeydown="return window.isReady ?? false"
    onkeyup="if (event.key === 'a') isReady = true">`);
  await c.fill($('input'), 'Bea');
  expect(await h.evaluate('field.value')).toBe('Bea');
});
