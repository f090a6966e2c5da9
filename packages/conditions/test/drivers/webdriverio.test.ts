import {
  absent,
  alertOpen,
  click,
  count,
  locate,
  readText,
  readTexts,
  text,
  visible,
  waitFor,
} from '@unflake/conditions';
import { expect, it, onTestFinished } from 'vitest';
import { useDriver } from '../contract/harness.ts';
import { contract } from '../contract/index.ts';
import { switchedSessionContract } from '../contract/webdriver.ts';
import { failure, timesOut } from '../failure.ts';

const h = useDriver('webdriverio');
const browser = () => h.browser as WebdriverIO.Browser;
// Their own types deny that they can be awaited.
const $ = (selector: string): any => browser().$(selector);
const $$ = (selector: string): any => browser().$$(selector);

contract(h);
switchedSessionContract(h);

it('looks again for $ and $$, awaited or not', async () => {
  await h.open('<ul id="list"></ul>');
  const singles = [$('li'), await $('li'), await $('li').getElement(), $('ul').$('li')];
  const lists = [$$('li'), await $$('li'), await $$('li').getElements(), $('ul').$$('li')];
  await Promise.all([...singles, ...lists]);
  await h.evaluate(`list.innerHTML = '<li>Ada<li>Grace'`);
  for (const single of singles) expect(await readTexts(single)).toEqual(['Ada']);
  for (const list of lists) expect(await readTexts(list)).toEqual(['Ada', 'Grace']);

  const second = await $('ul').$$('li')[1];
  await h.evaluate(`list.outerHTML = '<ul id="list"><li>Bo<li>Cy</ul>'`);
  expect(await readText(second)).toBe('Cy');
  await h.evaluate('list.remove()');
  expect(await absent(second)()).toBe(true);
});

it("takes WebdriverIO's own selectors", async () => {
  await h.open(`<button>Save</button><p id="host"></p>
    <script>host.attachShadow({ mode: 'open' }).innerHTML = '<b>Deep</b>'</script>`);
  browser().addLocatorStrategy('tag', (name) => [
    ...document.querySelectorAll<HTMLElement>(name as string),
  ]);
  for (const target of [$('button=Save'), $('aria/Save'), $('//button')])
    expect(await readTexts(target)).toEqual(['Save']);
  expect(await readTexts(browser().custom$$('tag', 'button'))).toEqual(['Save']);
  expect(await readTexts($('#host').shadow$('b'))).toEqual(['Deep']);
});

it('names the selector of a $ that was not awaited', async () => {
  await h.open('<ul></ul>');
  expect(await timesOut((options) => waitFor(visible($('ul').$('li')), options))).toContain(
    'waiting for $("ul").$("li") to be visible',
  );
});

it('never finds a re-rendering list empty through its parent', async () => {
  await h.open(`<ul id="list"><li>Ada</ul>`);
  const items = await $('ul').$$('li');
  await h.evaluate(`void setInterval(() => (list.innerHTML = '<li>Ada'))`);
  let looks = 0;
  await timesOut(
    (options) => waitFor(count(items, 0), options),
    () => ++looks >= 5,
  );
});

it('says what to use when WebdriverIO has given up on a chain', async () => {
  await h.open('');
  const { waitforTimeout } = browser().options;
  onTestFinished(() => void Object.assign(browser().options, { waitforTimeout }));
  browser().options.waitforTimeout = 1;
  const error = await failure(waitFor(absent($$('li')[3])));
  expect([error.name, error.message]).toEqual([
    'WaitFailedError',
    expect.stringContaining('Use locate('),
  ]);
});

it('never takes an element for a yes, nor sends a command to one that is misplaced', async () => {
  await h.open('<p>a</p>');
  for (const selector of ['nav', 'p']) {
    const error = await failure(waitFor(() => $(selector)));
    expect([error.name, error.message]).toEqual([
      'TypeError',
      expect.stringContaining('waitFor(visible(target))'),
    ]);
  }
  await timesOut((options) => waitFor(() => $$('nav'), options));
  expect(await waitFor(() => $$('p'))).toHaveLength(1);
  expect(() => waitFor($('p') as never)).toThrow('not a bare target');
  expect(() => locate($('p') as never, 'b')).toThrow("WebdriverIO's browser");
  expect(() => locate(browser(), $('p'))).toThrow('The selector of locate');
  expect(() => h.locate('p').filter({ has: $('b') })).toThrow('The selector of locate');
});

it('has no command of a click sent again, as WebdriverIO does after any error', async () => {
  await h.open('<button>Pay</button>');
  const retries: unknown[] = [];
  browser().on('request.retry', (retry) => void retries.push(retry));
  await click($('button'));
  expect(retries).toEqual([]);
  expect(browser().options.connectionRetryCount).toBe(3);
});

it('keeps a dialog open only for a wait that asks for one', async () => {
  await h.open(`<button onclick="textContent = confirm('Sure?')">Drop</button>`);
  const action = () => click($('button'));
  await (await waitFor(alertOpen(browser()), { action })).accept();
  await waitFor(text($('button'), 'true'));
  await action();
  await waitFor(text($('button'), 'false'));
});
