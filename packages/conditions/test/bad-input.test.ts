import * as conditions from '@unflake/conditions';
import { expect, it } from 'vitest';
import { failure } from './failure.ts';

const c = conditions as Record<keyof typeof conditions, (...args: any[]) => any>;
const yes = () => true;
// Bad input is refused before any command, so the shape of a driver is enough here.
const browser = { executeAsyncScript() {}, getAllWindowHandles() {} };
const target = c.locate(browser, 'p');

it.each<[() => unknown, ErrorConstructor, string]>([
  [
    () => c.waitFor(Promise.resolve(true)),
    TypeError,
    'write "() => …" before it), but got a promise',
  ],
  [() => c.eventually(Promise.resolve()), TypeError, 'got a promise'],
  [() => c.holds(true), TypeError, 'got true'],
  [() => c.consistently(yes), TypeError, 'The duration of consistently'],
  [() => c.waitForChange(yes, Promise.resolve()), TypeError, 'The action of waitForChange'],
  [() => c.waitFor(target), TypeError, 'such as visible(target)'],
  [() => c.waitFor(yes, 5000), TypeError, 'must be an object, but got 5000'],
  [() => c.waitFor(yes, { timout: 1 }), TypeError, 'no option "timout"'],
  [() => c.waitFor(yes, { timeout: -1 }), RangeError, 'timeout must be'],
  [() => c.waitFor(yes, { interval: '5' }), TypeError, 'interval must be'],
  [() => c.waitFor(yes, { stableFor: '1s', timeout: 1000 }), TypeError, 'shorter than timeout'],
  [() => c.waitFor(yes, { until: true }), TypeError, 'until must be a function'],
  [() => c.waitFor(yes, { failIf: Promise.resolve() }), TypeError, 'failIf must be'],
  [() => c.waitFor(yes, { ignore: 'Error' }), TypeError, 'ignore must be'],
  [() => c.waitFor(yes, { signal: new AbortController() }), TypeError, 'AbortSignal'],
  [() => c.consistently(yes, 1, { stableFor: 1 }), TypeError, 'no option "stableFor"'],
  [() => c.click(target, { until: yes }), TypeError, 'no option "until"'],
  [() => c.readTexts(target, { stableFor: 1 }), TypeError, 'no option "stableFor"'],
  [() => c.setDefaults({ timeout: 'soon' }), TypeError, 'timeout must be'],
  [() => c.allOf(), TypeError, 'at least one condition'],
  [() => c.anyOf([yes]), TypeError, 'got an array'],
  [() => c.firstOf({}), TypeError, 'at least one condition'],
  [() => c.condition(yes), TypeError, 'description'],
  [() => c.visible('.row'), TypeError, 'locate(browser, selector), or a Protractor finder'],
  [() => c.visible({}), TypeError, 'but got an object'],
  [
    () => c.locate({}, 'p'),
    TypeError,
    "Protractor's browser, or a selenium-webdriver WebDriver, or a Playwright Page",
  ],
  [() => c.url(/home/), TypeError, 'The first argument of url'],
  [() => c.locate(browser, ''), TypeError, 'a CSS selector'],
  [() => target.nth(0.5), TypeError, 'whole number'],
  [() => c.count(target), TypeError, 'got undefined'],
  [() => c.count(target, null), TypeError, 'got null'],
  [() => c.count(target, -1), RangeError, 'at least 0'],
  [() => c.count(target, { min: 3, max: 2 }), RangeError, 'max must be'],
  [() => c.count(target, {}), RangeError, 'any number would pass'],
  [() => c.text(target, 3), TypeError, 'a string, containing(…), a RegExp or a predicate'],
  [() => c.texts(target, 'a'), TypeError, 'an array or a predicate'],
  [() => c.anyText(target, 'a'), TypeError, 'Use text(target, expected)'],
  [() => c.containing(' '), TypeError, 'not blank'],
  [() => c.upload(target), TypeError, 'a path or { name, content }'],
  [() => c.upload(target, 'no-such.png'), TypeError, 'there is no such file'],
  [() => c.upload(target, ['.']), TypeError, 'it is a folder'],
  [() => c.upload(target, { name: 'a', buffer: '' }), TypeError, 'no option "buffer"'],
  [() => c.upload(target, { name: 'a', content: 1 }), TypeError, 'The content of a file'],
  [() => c.dragTo(target, '#bin'), TypeError, 'as its destination'],
  [() => c.press(target, 'Ctrl+A'), TypeError, 'Did you mean "Control"?'],
  [() => c.press(target, 'enter'), TypeError, 'Did you mean "Enter"?'],
  [() => c.press(target, 'a+b'), TypeError, 'can be held'],
  [() => c.press(target, '\ue007'), TypeError, 'knows no key'],
  [() => c.fill(target, 1234), TypeError, 'its type is number'],
  [() => c.fill(target, '', { becomes: 1 }), TypeError, 'becomes'],
  [() => c.click(target, { button: 2 }), TypeError, '"left", "middle" or "right"'],
  [() => c.click(target, { count: 0 }), RangeError, 'count must be'],
  [() => c.click(target, { modifiers: ['Ctrl'] }), TypeError, '"Control"'],
  [() => c.hover(target, { button: 'left' }), TypeError, 'no option "button"'],
  [() => c.setChecked(target), TypeError, 'true or false'],
  [() => c.selectOption(target, { label: 'a' }), TypeError, 'no option "label"'],
  [() => c.waitFor(yes, { action: Promise.resolve() }), TypeError, 'action must be a function'],
  [() => c.consistently(yes, 1, { action: yes }), TypeError, 'no option "action"'],
  [() => c.locate(browser, { role: 'buton' }), TypeError, 'Did you mean "button"?'],
  [() => c.locate(browser, { text: 'a', name: 'b' }), TypeError, 'no option "name"'],
  [() => c.locate(browser, { label: yes }), TypeError, 'containing(…) or a RegExp'],
  [() => target.filter({}), TypeError, 'text or has'],
  [() => target.filter({ text: undefined }), TypeError, 'got undefined'],
  [() => c.hasClass(target, '.on'), TypeError, 'no dot'],
  [() => c.rows(target, [['Ada']]), TypeError, 'cells by header'],
  [
    () => c.trackWork(browser, { ignoreRequests: ['/poll'] }),
    TypeError,
    'a RegExp or containing(…)',
  ],
  [() => c.attribute(target, 'href'), TypeError, 'got undefined'],
  [() => c.property(target, '', 1), TypeError, 'not empty'],
])('refuses %s at the call', (call, Kind, message) => {
  expect(call).toThrow(Kind);
  expect(call).toThrow(message);
});

it('does not take a returned condition or target for success', async () => {
  for (const lazy of [() => c.visible(target), () => target]) {
    for (const wait of [c.waitFor, c.eventually]) {
      expect((await failure(wait(lazy))).message).toContain('truthy whatever the page shows');
    }
  }
});
