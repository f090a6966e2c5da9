import { expect, it } from 'vitest';
import { continuesGesture, keysIn } from './gestures.ts';
import type { Step, StepPage } from './step.ts';

const page = {} as StepPage;
const step = (name: string, ...args: unknown[]): Step => ({
  kind: 'action',
  name,
  page,
  keys: keysIn(args),
});

it.each([
  ['a press and its release', step('down'), step('up'), true],
  ['a drag and its drop', step('move'), step('up'), false],
  ['two letters', step('press', 'g'), step('type', '#field', 'i', { delay: 1 }), true],
  ['two letters over WebDriver', step('sendKeysToElement', ['g']), step('keys', ['😀']), true],
  ['a letter and Enter', step('press', 'g'), step('press', 'Enter'), false],
  ["a letter and WebDriver's Enter", step('keys', 'g'), step('keys', ['\uE007']), false],
  ['a shortcut and a word', step('press', '/'), step('type', 'query'), false],
  ['letters in two fields', step('press', 'g'), { ...step('press', 'i'), target: '#b' }, false],
  [
    'letters on two pages',
    step('press', 'g'),
    { ...step('press', 'i'), page: {} as StepPage },
    false,
  ],
  ['two clicks on a short selector', step('click', 'a'), step('click', 'a'), false],
])('knows whether %s are one gesture', (_, first, second, isOne) => {
  expect(continuesGesture(first, second)).toBe(isOne);
});
