// `settled` waits for all that an action set going, and for nothing that was going on anyway.
import { click, locate, pendingWork, readText, settled, text, waitFor } from '@unflake/conditions';
import { expect, it } from 'vitest';
import { timesOut } from '../failure.ts';
import type { Harness } from './harness.ts';

const HELPERS = `window.ended = false; const done = () => (window.ended = true);
  const nap = (ms) => new Promise((wake) => setTimeout(wake, ms));
  const workerOf = (code) => new Worker(URL.createObjectURL(new Blob([code])));`;

export function pagesOf(h: Harness) {
  return {
    open: (code: string) =>
      h.open(`<button id="go">Go</button><p id="out"></p><script>${HELPERS}\n${code}</script>`),
    late: (ms: number) => h.serve((_, response) => setTimeout(() => response.end(), ms)),
    clickAndSettle: async () => {
      await click(h.locate('button'));
      await waitFor(settled(h.browser));
    },
  };
}

export function causesContract(h: Harness) {
  const { open, late, clickAndSettle } = pagesOf(h);

  it.each<[string, () => string]>([
    [
      "a socket's answer",
      () => `const socket = new WebSocket('${h.serveSocket((one) => one.on('message', () => setTimeout(() => one.send('saved'), 250)))}');
        const opened = new Promise((go) => (socket.onopen = go));
        socket.onmessage = done; go.onclick = () => opened.then(() => socket.send('save'))`,
    ],
    [
      "a worker's answer",
      () => `go.onclick = () => { const worker = workerOf('onmessage = () => setTimeout(() => postMessage(1), 250)');
        worker.onmessage = done; worker.postMessage(1); }`,
    ],
    [
      'IndexedDB',
      () => `go.onclick = () => { const opening = indexedDB.open('db' + Math.random());
        opening.onupgradeneeded = () => opening.result.createObjectStore('rows');
        opening.onsuccess = () => { const transaction = opening.result.transaction('rows', 'readwrite'), end = Date.now() + 250;
          (function put() { if (Date.now() < end) transaction.objectStore('rows').put(1, 1).onsuccess = put; })();
          transaction.oncomplete = done; }; }`,
    ],
    [
      'an image that the page listens to',
      () =>
        `go.onclick = () => Object.assign(new Image(), { onload: done, onerror: done, src: '${late(250)}' })`,
    ],
    [
      'a font',
      () => `go.onclick = () => new FontFace('f', 'url(${late(250)})').load().catch(done)`,
    ],
    [
      'a request, on a page whose images and fields are named like DOM properties',
      () => `for (const name of ['readyState', 'querySelector', 'querySelectorAll', 'baseURI'])
          document.body.append(Object.assign(new Image(), { name }));
        go.onclick = () => fetch('${late(250)}').then(done)`,
    ],
    [
      'smooth scrolling',
      () => `document.body.style.height = '9000px';
        go.onclick = () => { onscroll = () => scrollY >= 2000 && done(); scrollTo({ top: 2000, behavior: 'smooth' }); }`,
    ],
    ['postTask', () => 'go.onclick = () => scheduler.postTask(done, { delay: 250 })'],
    [
      'idle callbacks, FileReader and crypto.subtle',
      () => `go.onclick = async () => { for (const end = Date.now() + 250; Date.now() < end; ) {
        await new Promise(requestIdleCallback);
        await new Promise((onload) => Object.assign(new FileReader(), { onload }).readAsText(new Blob(['a'])));
        await crypto.subtle.digest('SHA-256', new Uint8Array(1e6)); } done(); }`,
    ],
    [
      'a debounce of more than a second',
      () => `go.onclick = () => setTimeout(() => fetch('${late(0)}').then(done), 1200)`,
    ],
    [
      'a countdown, a job that is polled until done, and animations in a row',
      () => `go.onclick = async () => {
        await new Promise((zero) => { let left = 6; const id = setInterval(() => --left || (clearInterval(id), zero()), 60); });
        for (let round = 0; round < 14; round++) await fetch('${late(0)}').then(() => nap(200));
        for (let round = 0; round < 6; round++) await out.animate({ opacity: [0, 1] }, 60).finished;
        done(); }`,
    ],
    [
      'a timer that was borrowed from a removed frame',
      () => `const frame = document.head.appendChild(document.createElement('iframe'));
        const later = frame.contentWindow.setTimeout.bind(window); frame.remove();
        go.onclick = () => later(done, 250)`,
    ],
  ])('waits for %s', async (_, code) => {
    await open(code());
    await clickAndSettle();
    expect(await h.evaluate('ended')).toBe(true);
  });

  it('waits for work that the app declares, and says what is pending and why', async () => {
    const app = h.serve((_, response) =>
      response.end(`go.onclick = () => {
        const until = new Promise((end) => (window.finish = end));
        dispatchEvent(new CustomEvent('unflake:work', { detail: { what: 'the export', until } })); }`),
    );
    await h.open(`<button id="go">Go</button><script src="${app}/app.js"></script>`);
    await click(h.locate('button'));
    expect(await timesOut((options) => waitFor(settled(h.browser), options))).toMatch(
      /the export from app\.js:3, .*caused by the click on <button#go>/,
    );
    expect(await pendingWork(h.browser)).toEqual([
      {
        kind: 'declared',
        what: 'the export',
        age: expect.any(Number),
        cause: 'the click on <button#go>',
        source: 'app.js:3',
      },
    ]);
    await h.evaluate('finish()');
    await waitFor(settled(h.browser));
    expect(await pendingWork(h.browser)).toEqual([]);
  });

  it('tracks a new tab from its first script', async () => {
    const tab = h.serve(
      `<p>old</p><script>fetch('${late(600)}').then(() => (document.querySelector('p').textContent = 'new'))</script>`,
    );
    await open(`go.onclick = () => window.open('${tab}')`);
    await h.inNewTab(
      () => click(h.locate('button')),
      async (browser) => {
        const line = locate(browser, 'p');
        await waitFor(text(line, /old|new/));
        await waitFor(settled(browser));
        expect(await readText(line)).toBe('new');
      },
    );
    await h.closeOtherTabs();
  });
}

export function backgroundContract(h: Harness) {
  const { open, late, clickAndSettle } = pagesOf(h);

  it('pays for pollers and clocks once, and never for pushes', async () => {
    const pushes = h.serveSocket((socket) => {
      const pushing = setInterval(() => socket.send('news'), 150);
      socket.on('close', () => clearInterval(pushing));
    });
    const page = h.serve(`<button id="go">Go</button><script>${HELPERS} window.rounds = 0;
      setInterval(() => fetch('${late(700)}?' + rounds), 300);
      (function tick() { rounds++; setTimeout(tick, 1000); })();
      new WebSocket('${pushes}').onmessage = () => fetch('${late(200)}?' + Math.random());
      new SharedWorker('${h.serve((_, response) => response.writeHead(200, { 'content-type': 'text/javascript' }).end())}');
      go.onclick = () => nap(200).then(done)</script>`);
    await h.goto(page);
    await waitFor(settled(h.browser));
    await h.goto(`${page}?again`);
    const clocks = (await pendingWork(h.browser)).filter(({ kind }) => /timer|interval/.test(kind));
    expect(clocks).toEqual([]);
    await clickAndSettle();
    expect(await h.evaluate('ended')).toBe(true);
  });

  // Every step goes through the same line, and together they last longer than a poller takes to be recognised.
  it.each<[string, () => string]>([
    [
      'queries to one address',
      () => `const ask = (query) =>
        fetch('${late(900)}', { method: 'POST', body: JSON.stringify({ query }) }).then(() => nap(100))`,
    ],
    [
      'binary calls over one socket',
      () => `const socket = new WebSocket('${h.serveSocket((one) => one.on('message', (data) => setTimeout(() => one.send(data), 900)))}');
        const opened = new Promise((onopen) => Object.assign(socket, { onopen }));
        const ask = (name) => opened.then(() => nap(0)).then(() => new Promise((onmessage) =>
          Object.assign(socket, { onmessage }).send(new TextEncoder().encode(name))))`,
    ],
  ])('does not take a slow start that is a row of %s for a poller', async (_, client) => {
    await open(`${client()};
      (async () => { for (const name of ['user', 'teams', 'boards', 'cards']) await ask(name); done(); })()`);
    await waitFor(settled(h.browser), { timeout: '20s' });
    expect(await h.evaluate('ended')).toBe(true);
  });

  it("does not wait for a toast's own timer", async () => {
    await open(`go.onclick = () => { out.className = 'toast'; out.textContent = 'Saved';
      setTimeout(() => out.remove(), 2900); }`);
    await click(h.locate('button'));
    expect(await pendingWork(h.browser)).toEqual([]);
  });

  it('takes a poller that a click began for endless only when the time is nearly out', async () => {
    await open(`go.onclick = () => setInterval(() => fetch('${late(0)}'), 200)`);
    await click(h.locate('button'));
    await waitFor(settled(h.browser), { timeout: '5s' });
    expect((await pendingWork(h.browser)).filter(({ kind }) => kind === 'interval')).toEqual([]);
  });
}
