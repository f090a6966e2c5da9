import type { ServerResponse } from 'node:http';
import { click, containing, settled, trackWork, waitFor } from '@unflake/conditions';
import { beforeAll, expect, it } from 'vitest';
import { failure, timesOut } from '../failure.ts';
import { whyNot } from './exceptions.ts';
import type { Harness } from './harness.ts';
import { script } from './pages.ts';

export function untrackedContract(h: Harness) {
  it('never passes on a page that was not tracked from its start', async () => {
    await h.open('<p>a</p>');
    await trackWork(h.browser);
    const error = await failure(waitFor(settled(h.browser)));
    expect([error.name, error.message]).toEqual([
      'WaitFailedError',
      expect.stringContaining('Call trackWork'),
    ]);
  });
}

export function workContract(h: Harness) {
  let slow: string, slowBody: string, never: string;
  const late = (type: string, body = '') =>
    h.serve((_, response) =>
      setTimeout(() => response.writeHead(200, { 'content-type': type }).end(body), 150),
    );
  const open = (body: string, headers?: Record<string, string>) =>
    h.open(
      `<button id="go">Go</button><script>window.ended = false; const done = () => (window.ended = true); ${body}</script>`,
      headers,
    );
  const settles = async () => {
    await click(h.locate('button'));
    await waitFor(settled(h.browser));
    expect(await h.evaluate('ended')).toBe(true);
  };

  beforeAll(async () => {
    if (whyNot(h.name, 'settled > ')) return;
    await trackWork(h.browser, { ignoreRequests: [containing('/poll')] });
    slow = late('text/plain');
    never = h.serve(() => {});
    slowBody = h.serve((_, response) => {
      response.writeHead(200, { 'content-type': 'application/json' }).write(' '.repeat(2000));
      setTimeout(() => response.end('1'), 150);
    });
  });

  it.each<[string, () => string]>([
    ['a debounce and a request', () => `setTimeout(() => fetch('${slow}').then(done), 100)`],
    ['a late body', () => `fetch('${slowBody}').then((r) => r.json()).then(done)`],
    [
      'XMLHttpRequest',
      () =>
        `{ const x = new XMLHttpRequest(); x.open('GET', '${slow}'); x.onload = done; x.send(); }`,
    ],
    [
      'a request that fails',
      () =>
        `fetch('${h.serve((request) => setTimeout(() => request.socket.destroy(), 50))}').catch(done)`,
    ],
    [
      'a request that is aborted',
      () =>
        `{ const c = new AbortController(); setTimeout(() => c.abort(), 100); fetch('${never}', c).catch(done); }`,
    ],
    ['a timer with code in a string', () => `setTimeout('ended = true', 150)`],
    [
      'a body that the page streams',
      () =>
        `fetch('${slowBody}').then(async ({ body }) => { const reader = body.getReader(); while (!(await reader.read()).done); done(); })`,
    ],
    [
      'a page with its own Map and Set',
      () => `{ window.Map = window.Set = function () {}; fetch('${slow}').then(done); }`,
    ],
    ['import()', () => `import('${late('text/javascript')}').then(done)`],
    [
      'a script',
      () =>
        `document.head.append(Object.assign(document.createElement('script'), { src: '${late('text/javascript')}', onload: done }))`,
    ],
    [
      'a style sheet',
      () =>
        `document.head.append(Object.assign(document.createElement('link'), { rel: 'stylesheet', href: '${late('text/css')}', onload: done }))`,
    ],
    [
      'a navigation',
      () =>
        `location.href = '${late('text/html', '<script>setTimeout(() => (window.ended = true), 80)</script>')}'`,
    ],
    [
      'a frame',
      () =>
        `document.body.append(Object.assign(document.createElement('iframe'), { src: '${late('text/html', '<script>setTimeout(() => (parent.ended = true), 80)</script>')}' }))`,
    ],
    [
      "an interval's first tick",
      () => '{ const id = setInterval(() => (clearInterval(id), setTimeout(done, 80)), 100); }',
    ],
    [
      'a few retries',
      () => '(function again(left) { left ? setTimeout(again, 60, left - 1) : done(); })(4)',
    ],
    [
      'frames',
      () =>
        '(function next(left) { left ? requestAnimationFrame(() => next(left - 1)) : done(); })(6)',
    ],
    [
      'messages',
      () =>
        '{ const c = new MessageChannel(), end = Date.now() + 150; c.port1.onmessage = () => (Date.now() < end ? c.port2.postMessage(0) : done()); c.port2.postMessage(0); }',
    ],
    ['an animation', () => 'go.animate({ opacity: 0.5 }, 200).finished.then(done)'],
  ])('waits for %s', async (_, work) => {
    await open(`go.onclick = () => ${work()}`);
    await settles();
  });

  it('does not hang on a body that the page never reads', async () => {
    let held: ServerResponse | undefined;
    await open(
      `fetch('${h.serve((_, response) => (held = response).write(' '.repeat(2000)))}').then(done)`,
    );
    await waitFor(settled(h.browser));
    expect(held!.writableEnded).toBe(false);
    held!.end();
  });

  it('does not wait for what never ends', async () => {
    const events = h.serve((_, response) =>
      response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: 1\n\n'),
    );
    await open(`setInterval(() => fetch('${slow}?tick'), 300); setTimeout(() => {}, 60000); new EventSource('${events}'); fetch('${never}/poll');
      (function poll() { setTimeout(() => fetch('${slow}?again').then(poll), 50); })(); (function draw() { requestAnimationFrame(draw); })();
      (async () => { for (;;) { const reader = (await fetch('${slow}?stream')).body.getReader(); while (!(await reader.read()).done); await new Promise((later) => setTimeout(later, 50)); } })();
      (function pulse() { document.documentElement.animate({ opacity: 0.9 }, 300).finished.then(pulse); })();
      document.body.animate({ opacity: 0.5 }, { duration: 500, iterations: Infinity });
      go.onclick = () => fetch('${slow}').then(done)`);
    await settles();
  });

  it('lists what is pending, without secrets, and takes new options', async () => {
    const search = h.serve((_, response) => response.end('\nsetTimeout(() => {}, 3600000)'));
    await trackWork(h.browser, { longestTimer: '2h' });
    await h.open(
      `<script src="${search}/search.js"></script><script>fetch('${never}/poll?token=s3cret&page=2', { method: 'POST' })</script>`,
    );
    const message = await timesOut((options) => waitFor(settled(h.browser), options));
    expect(message).toMatch(
      /Pending: a 3600000 ms timer set at search\.js:2, for .*; POST \/\d+\/poll\?token=…&page=2 from .*, for [\d.]+ m?s, caused by the page load/,
    );
    expect(message).toMatch(/trackWork\(browser, { ignoreRequests: \[\/\\\/\d+\\\/poll\/] }\)/);
    expect(message).not.toContain('s3cret');
    await trackWork(h.browser, { ignoreRequests: /poll/ });
    await waitFor(settled(h.browser));
  });

  it('leaves the page as it was', async () => {
    await open(`window.found = [];
      onunhandledrejection = ({ reason }) => found.push(reason.name);
      const id = setTimeout(function (a) { found.push(this === window, a); }, 0, 'argument');
      found.push(setTimeout(() => found.push('cleared')) - id); clearTimeout(id + 1);
      found.push(/native code/.test(fetch), fetch.name, Object.keys(window).some((key) => /unflake/.test(key)));
      setTimeout(async () => {
        const response = await fetch('${slowBody}');
        await new Promise((later) => setTimeout(later, 50));
        found.push(response.bodyUsed, await response.json());
        fetch('${never}', { signal: AbortSignal.abort() });
      })`);
    await waitFor(settled(h.browser));
    expect(await h.evaluate('found')).toEqual([
      1,
      true,
      'fetch',
      false,
      true,
      'argument',
      false,
      1,
      'AbortError',
    ]);
  });

  it('works under a strict Content-Security-Policy', async () => {
    const code = h.serve((_, response) =>
      response.end(
        `go.onclick = () => setTimeout(() => fetch('${slow}').then(() => (window.ended = true)), 50)`,
      ),
    );
    await h.open(`<button id="go">Go</button><script src="${code}"></script>`, {
      'content-security-policy': "default-src 'self'; require-trusted-types-for 'script'",
    });
    await settles();
  });

  it.each([
    [
      'jquery',
      () =>
        `<script>$('button').click(() => $('button').fadeTo(100, 0.5, () => $.get('${slow}', () => (ended = true))))</script>`,
    ],
    [
      'jquery',
      // Before version 3, it animates by an interval.
      () => `<script>let id; $.fx.start = () => (id = setInterval($.fx.tick, 13)); $.fx.stop = () => clearInterval(id);
        $('button').click(() => $('button').fadeTo(400, 0.5, () => (ended = true)))</script>`,
    ],
    [
      'angular/angular.min.js',
      () => `<p ng-app="app"><script>angular.module('app', []).run(($timeout, $http) => {
        $http.get('${never}/poll');
        go.onclick = () => $timeout(100).then(() => $http.get('${slow}')).then(() => (ended = true));
      })</script>`,
    ],
    [
      'angular/angular.min.js',
      () => `<p ng-app="app"><script>angular.module('app', []).run(($timeout) => {
        $timeout(3600000);
        go.onclick = () => $timeout(() => (ended = true), 100);
      })</script>`,
    ],
  ])('works with %s', async (library, app) => {
    await h.open(`${script(h, library)}<button id="go">Go</button>${app()}`);
    await settles();
  });

  it("waits for an action's jQuery animation that joins an endless one", async () => {
    await h.open(`${script(h, 'jquery')}<button id="go">Go</button><i>Live</i><p hidden>Saved</p>
      <script>window.ended = false; window.steps = 0;
      (function pulse() { $('i').fadeTo(200, 0.5).fadeTo(200, 1, pulse); })();
      go.onclick = () => setTimeout(() => $('p').slideDown({ duration: 900, progress: () => steps++, done: () => (ended = true) }), 300)</script>`);
    await waitFor(settled(h.browser));
    await click(h.locate('button'));
    await waitFor(() => h.evaluate('steps > 3'));
    await waitFor(settled(h.browser));
    expect(await h.evaluate('ended')).toBe(true);
  });

  it('holds after an action, though it held before', async () => {
    await open(`go.onclick = () => fetch('${slow}').then(done)`);
    await waitFor(settled(h.browser), { action: () => click(h.locate('button')) });
    expect(await h.evaluate('ended')).toBe(true);
  });
}
