import { readFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import {
  alertOpen,
  click,
  containing,
  pageIdle,
  tabCount,
  text,
  title,
  url,
  waitFor,
} from '@unflake/conditions';
import { expect, it } from 'vitest';
import { failure, timesOut } from '../failure.ts';
import type { Harness } from './harness.ts';

export function script(h: Pick<Harness, 'serve'>, module: string) {
  const source = readFileSync(createRequire(import.meta.url).resolve(module));
  return `<script src="${h.serve((_, response) => response.end(source))}"></script>`;
}

export function pagesContract(h: Harness) {
  it('waits for a URL and a title, across a navigation', async () => {
    const next = h.serve('<title> The&nbsp;next page</title>');
    await h.open('<title>First</title>');
    expect([await url(h.browser, next)(), await title(h.browser, /next/)()]).toEqual([
      false,
      false,
    ]);
    const leave = h.meanwhile(`location.href = '${next}?q=1'`);
    expect(await waitFor(url(h.browser, containing('?q=1')), leave)).toBe(`${next}?q=1`);
    expect(await waitFor(title(h.browser, 'The next page'))).toBe('The next page');
    expect(await url(h.browser, next)()).toBe(false);
  });

  it('counts tabs', async () => {
    await h.open(`<a target="_blank" href="${h.serve('Help')}">Help</a>`);
    expect(await tabCount(h.browser, 2)()).toBe(false);
    await click(h.locate('a'));
    expect(await waitFor(tabCount(h.browser, { min: 2 }))).toBe(2);
    await h.closeOtherTabs();
  });

  it('waits for an alert, and hands it over', async () => {
    await h.open('<p id="out"></p>');
    expect(await alertOpen(h.browser)()).toBe(false);
    const ask = h.meanwhile(`out.textContent = confirm('Sure?')`);
    const alert = await waitFor(alertOpen(h.browser), ask);
    expect(await alertOpen(h.browser)()).toBe(true);
    await alert.accept();
    await waitFor(text(h.locate('#out'), 'true'));
    expect(await alertOpen(h.browser)()).toBe(false);
  });

  it.each([
    ['an image', '', (to: string) => `<img src="${to}">`, 'the document is still loading'],
    [
      'jQuery',
      'jquery',
      (to: string) => `<script>$.get('${to}')</script>`,
      'jQuery requests pending: 1',
    ],
    [
      'AngularJS',
      'angular/angular.min.js',
      (to: string) =>
        `<p ng-app="app"><script>angular.module('app', []).run(($http) => $http.get('${to}'))</script>`,
      '$http requests pending: 1',
    ],
  ])('is not idle while %s is loading', async (name, library, request, seen) => {
    if (name === 'an image' && !/^(playwright|puppeteer)/.test(h.name)) {
      // WebDriver itself holds every command until the load event, so the look just does not end.
      seen = 'look had not finished';
    }
    let held: ServerResponse | undefined;
    const page = h.serve(
      (library && script(h, library)) + request(h.serve((_, response) => (held = response))),
    );
    const loaded = Promise.resolve(h.goto(page));
    if (library) await loaded;
    const response = await waitFor(() => held);
    const waiting = /finished/.test(seen)
      ? failure(waitFor(pageIdle(h.browser), { timeout: 0 })).then((error) => error.message)
      : timesOut((options) => waitFor(pageIdle(h.browser), options), /^(?!could not|idle)/);
    const message = await waiting.finally(() => response.end());
    await loaded;
    expect(message).toContain(seen);
    await waitFor(pageIdle(h.browser));
  });

  it('is not idle during an AngularJS $timeout, or while Angular is unstable', async () => {
    await h.open(`${script(h, 'angular/angular.min.js')}<p ng-app="app"><script>
      angular.module('app', []).run(($timeout) => {
        const timer = $timeout(() => {}, 1e6);
        window.finish = () => $timeout.cancel(timer);
      });
    </script>`);
    expect(await pageIdle(h.browser)()).toBe(false);
    await h.soon('finish()');
    await waitFor(pageIdle(h.browser));
    await h.evaluate(
      'void (window.getAllAngularTestabilities = () => [{ isStable: () => false }])',
    );
    expect(await pageIdle(h.browser)()).toBe(false);
  });
}
