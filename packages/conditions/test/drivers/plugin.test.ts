import {
  absent,
  click,
  count,
  hidden,
  readTexts,
  texts,
  visible,
  waitFor,
} from '@unflake/conditions';
import { setup } from '@unflake/conditions/protractor';
import { ElementFinder, ProtractorBy, type ProtractorBrowser } from 'protractor';
import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { fillContract } from '../contract/actions.ts';
import { clickContract } from '../contract/click.ts';
import { RERENDERING_LIST, useDriver } from '../contract/harness.ts';
import { script } from '../contract/pages.ts';
import { timesOut } from '../failure.ts';

const by = new ProtractorBy();
const h = useDriver('protractor');
const browser = () => h.browser as ProtractorBrowser;

beforeAll(async () => {
  vi.stubGlobal('protractor', { browser: browser() });
  await setup.call({ config: {} });
});
afterEach(() => browser().waitForAngularEnabled(false));

describe('actions on finders', () => {
  clickContract(h, (css) => browser().$$(css));
  fillContract(h, (css) => browser().$$(css));
});

it('finds what Protractor finds, in one script where it can be sure', async () => {
  await h.open(`${script(h, 'angular/angular.min.js')}<body ng-app ng-init="users = ['Ada', 'Bo']">
    <ul id="outer"><li>a<ul><li>b<li>c</ul><li>d</ul>
    <ol><li ng-repeat="user in users"><b>{{ user }}</b> <button>Edit</button></ol><a href="#">Home</a>
    <div id="host"><template shadowrootmode="open"><li>shadow</li></template></div>`);
  const { $, $$, element } = browser();
  class Second extends ElementFinder {
    override all() {
      return $$('ol b');
    }
  }
  const inPage = [
    $$('li'),
    $('li'),
    $$('ul').$$('li'),
    $('ul').$('ul').$$('li'),
    $$('li').get(-2),
    $$('li').first().$('li'),
    $$('li').last().element(by.buttonText('Edit')),
    $('#host').$$('li'),
    element(by.id('outer')).all(by.xpath('./li')),
    element(by.id('outer')).all(by.xpath('//b')),
    element.all(by.repeater('user in users')).get(1).element(by.binding('user')),
    element.all(by.cssContainingText('li', /^[bc]$/)),
    $('ol').clone().$$('b'),
  ];
  const byDriver = [
    $$('li').filter((_, index) => index === 1),
    $$('ul')
      .filter((_, index) => index === 1)
      .$$('li'),
    $$('li').get(Promise.resolve(2)),
    element(by.linkText('Home')),
    new Second(browser(), $$('ul')),
  ];
  for (const finder of [...inPage, ...byDriver]) {
    const expected = [await finder.getText()].flat().map((text) => text.replace(/\s+/g, ' '));
    const finds = vi.spyOn(browser(), 'waitForAngular');
    expect(await readTexts(finder)).toEqual(expected);
    expect(finds.mock.calls.length > 0).toBe(byDriver.includes(finder));
    finds.mockRestore();
  }
  expect(await absent($$('li').get(9).$('b'))()).toBe(true);
});

it('reads a re-rendering list at the first look', async () => {
  await h.open(RERENDERING_LIST);
  const onProgress = vi.fn();
  for (let round = 0; round < 20; round++) {
    await waitFor(texts(browser().$('ul').$$('li'), ['Ada', 'Grace', 'Linus']), { onProgress });
  }
  expect(onProgress).toHaveBeenCalledTimes(20);
});

it('still waits for Angular, and says when there is none', async () => {
  await h.open(`${script(h, 'angular/angular.min.js')}<body ng-app="app"><p ng-if="error">Failed</p>
    <button ng-click="save()">Save</button><script>angular.module('app', []).run(($rootScope, $timeout) => {
      $rootScope.save = () => $timeout(() => ($rootScope.error = !$rootScope.error), 400);
    })</script>`);
  await browser().waitForAngularEnabled(true);
  await click(browser().$('button'));
  expect(await hidden(browser().$('p'))()).toBe(false);
  await click(browser().$('button'));
  expect(await readTexts(browser().$('p'))).toEqual([]);
  await waitFor(count(browser().$$('p'), 1), { action: () => click(browser().$('button')) });
  await h.open('');
  expect(await timesOut((options) => waitFor(absent(browser().$('p')), options))).toContain(
    'found no Angular',
  );
});

it('describes a chain as it was written', async () => {
  await h.open('');
  const { $, element } = browser();
  const finder = element(by.id('list'))
    .$$('li')
    .filter(() => true)
    .get(2)
    .element(by.model('name'));
  expect(String(visible(finder))).toBe(
    'element(by.id("list")).$$("li").filter(() => true).get(2).element(by.model("name")) to be visible',
  );
  expect(
    await timesOut((options) => waitFor(visible($('body').$$('li').last()), options)),
  ).toContain('$("body").$$("li").last() to be visible');
});
