import type { ServerResponse } from 'node:http';
import {
  absent,
  count,
  hidden,
  locate,
  not,
  readTexts,
  setDefaults,
  text,
  visible,
  waitFor,
} from '@unflake/conditions';
import { ProtractorBy, type ProtractorBrowser } from 'protractor';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { RERENDERING_LIST, useDriver } from '../contract/harness.ts';
import { contract } from '../contract/index.ts';
import { script } from '../contract/pages.ts';
import { webDriverContract } from '../contract/webdriver.ts';
import { failure, timesOut } from '../failure.ts';

const by = new ProtractorBy();
const h = useDriver('protractor');
const browser = () => h.browser as ProtractorBrowser;

contract(h);
webDriverContract(h, by, (ms) => h.browser.manage().timeouts().setScriptTimeout(ms));

describe('finders', () => {
  it('yield exactly what Protractor yields, though their locator() is the same', async () => {
    await h.open('<ul><li>a<li>b</ul><ol><li>c<li>d</ol>');
    const { $, $$ } = browser();
    const log = vi.spyOn(console, 'log');
    expect(await readTexts($$('li'))).toEqual(['a', 'b', 'c', 'd']);
    expect(await readTexts($('ul').$$('li'))).toEqual(['a', 'b']);
    expect(await readTexts($$('li').get(2))).toEqual(['c']);
    expect(await readTexts($$('li').last())).toEqual(['d']);
    expect(await readTexts($$('li').filter((_, index) => index! % 2 === 1))).toEqual(['b', 'd']);
    expect(await readTexts($('li'))).toEqual(['a']);
    expect(log).not.toHaveBeenCalled();
  });

  it('do not answer for a document that came after their search', async () => {
    await h.open('');
    let leave: string | undefined = h.serve('<p>new</p>');
    const overtaken = async () => {
      const found = await browser().driver.findElements(by.css('p'));
      if (leave) await browser().driver.get(leave);
      leave = undefined;
      return found;
    };
    expect(await absent(browser().element.all(overtaken))()).toBe(false);
  });

  it('keep waiting while a link in the chain is missing', async () => {
    await h.open('');
    const { $, $$ } = browser();
    expect(await absent($('ul').$$('li'))()).toBe(true);
    await h.soon(`document.body.innerHTML = '<ul><li>a</ul>'`, 300);
    expect(await waitFor(visible($$('li').get(0)))).toBe(true);
  });

  it('do not take a failing filter for "no elements"', async () => {
    await h.open('<li><b>Ada</b><li>no name');
    const named = browser()
      .$$('li')
      .filter(async (row) => (await row.$('b').getText()) === 'Ada');
    expect(await timesOut((options) => waitFor(absent(named), options))).toContain(
      'could not tell',
    );
  });

  it("are not an action's result", async () => {
    await h.open('<p>a</p>');
    const result = browser().$('p').getText();
    expect(() => text(result as never, 'a')).toThrow(/not an action's result.*got a promise/);
    await result;
  });

  it('are not held up by an implicit wait, which is left as it was', async () => {
    await h.open('<p>a</p>');
    const timeouts = browser().manage().timeouts();
    await timeouts.implicitlyWait(600_000);
    onTestFinished(() => timeouts.implicitlyWait(0));
    const { $, $$ } = browser();
    await Promise.all([
      waitFor(absent($$('nav'))),
      waitFor(hidden($('p').$('b')), { failIf: visible($('nav')) }),
    ]);
    await h.soon(`document.body.innerHTML = '<nav>late</nav>'`, 200);
    expect(await $('nav').getText()).toBe('late');
  });

  it("do not show the source of Protractor's own conditions", () => {
    const { ExpectedConditions: EC, $ } = browser();
    const [p, text] = [$('p'), 'a'];
    const own = [
      EC.visibilityOf(p),
      EC.presenceOf(p),
      EC.stalenessOf(p),
      EC.textToBePresentInElement(p, text),
      EC.titleIs(text),
      EC.urlContains(text),
      EC.alertIsPresent(),
    ];
    for (const one of own)
      expect(String(not(one))).toContain("one of Protractor's ExpectedConditions");
  });

  it('work in EC.and, EC.or and EC.not, where "could not tell" is not a no', async () => {
    await h.open(RERENDERING_LIST);
    const EC = browser().ExpectedConditions;
    const [yes, no] = [count(h.locate('li'), 3), hidden(h.locate('li'))];
    expect(await browser().wait(EC.and(yes, EC.not(no), EC.or(no, yes)), 60_000)).toBe(true);
    expect(await EC.and(yes, no)()).toBe(false);
    const earlier = setDefaults({ timeout: 300 });
    onTestFinished(() => void setDefaults(earlier));
    const stale = EC.not(visible(browser().$$('li')));
    expect((await failure(browser().wait(stale, 500))).name).toMatch(/TimeoutError/);
  });
});

describe('on AngularJS', () => {
  const app = (run: string) => `${script(h, 'angular/angular.min.js')}<body ng-app="app">
    <ul><li ng-repeat="user in users"><b>{{ user }}</b></li></ul><p><b>other</b></p>
    <input ng-model="query"><button>Find</button>
    <script>angular.module('app', []).run(($rootScope, $timeout) => { ${run} })</script>`;
  const late = `$timeout(() => ($rootScope.users = ['Ada', 'Grace']), 300)`;
  afterEach(() => browser().waitForAngularEnabled(false));

  it.each([true, false])('takes Angular locators, with Angular sync %s', async (sync) => {
    await h.open(app(late));
    await browser().waitForAngularEnabled(sync);
    const rows = by.repeater('user in users');
    expect(await waitFor(count(browser().element.all(rows), 2))).toBe(2);
    const read = (locator: object) => readTexts(locate(browser(), locator));
    expect(await read(rows)).toEqual(['Ada', 'Grace']);
    expect(await read(rows.row!(1))).toEqual(['Grace']);
    expect(await read(rows.row!(5))).toEqual([]);
    expect(await read(rows.column!('user'))).toEqual(['Ada', 'Grace']);
    expect(await read(by.binding('user'))).toEqual(['Ada', 'Grace']);
    expect(await read(by.model('query'))).toEqual(['']);
    expect(await read(by.buttonText('Find'))).toEqual(['Find']);
    expect(await readTexts(h.locate('p').locate(by.cssContainingText('b', /r/)))).toEqual([
      'other',
    ]);
  });

  it("runs a locator's script under a strict Content-Security-Policy", async () => {
    await h.open('<button>Find</button>', { 'content-security-policy': "default-src 'none'" });
    expect(await readTexts(locate(browser(), by.buttonText('Find')))).toEqual(['Find']);
  });

  it('keeps waiting with an Angular locator until Angular has started', async () => {
    await h.open('');
    const leave = h.meanwhile(`location.href = '${h.serve(app(late))}'`);
    expect(await waitFor(count(locate(browser(), by.binding('user')), 2), leave)).toBe(2);
  });

  it.each([
    ['is not loaded', () => ''],
    ['has not started', () => script(h, 'angular/angular.min.js')],
  ])('keeps waiting with an Angular finder and no sync while Angular %s', async (_, html) => {
    await h.open(html());
    const names = browser().element.all(by.binding('user'));
    const next = h.serve(app(late));
    // `failIf` runs after each look, so the first one sees the earlier page.
    let looks = 0;
    const failIf = async () => void (++looks === 1 && (await h.goto(next)));
    expect(await waitFor(count(names, 2), { failIf })).toBe(2);
  });

  it('lets browser.wait outlast our default timeout while Angular is busy', async () => {
    await h.open(app(`$timeout(() => ($rootScope.users = ['Ada']), 700)`));
    await browser().waitForAngularEnabled(true);
    const earlier = setDefaults({ timeout: 100 });
    onTestFinished(() => void setDefaults(earlier));
    expect(await browser().wait(visible(browser().$('li')), 30_000)).toBe(true);
  });

  it('explains a page with no Angular', async () => {
    await h.open('<p>a</p>');
    await browser().waitForAngularEnabled(true);
    const message = await timesOut((options) => waitFor(absent(browser().$('nav')), options));
    expect(message).toContain('Protractor found no Angular on the page');
  });

  it('times out on time where Angular never becomes stable, and locate still works', async () => {
    let held: ServerResponse | undefined;
    const gate = h.serve((_, response) => (held = response));
    await h.open(
      app(`const timer = $timeout(1e6); fetch('${gate}').then(() => $timeout.cancel(timer))`),
    );
    await browser().waitForAngularEnabled(true);
    await waitFor(visible(h.locate('button')));
    // Had it waited for Angular, it would have passed.
    const error = await failure(waitFor(visible(browser().$('button')), { timeout: 300 }));
    (await waitFor(() => held)).end();
    expect(error.name).toBe('WaitTimeoutError');
    expect(error.message).toContain('wait for Angular to become stable');
  });
});
