// An app may send a change by a request, and get the result over a socket or an event stream.
import { click, pendingWork, settled, waitFor } from '@unflake/conditions';
import { expect, it } from 'vitest';
import { pagesOf } from './causes.ts';
import type { Harness } from './harness.ts';

const SAVES = {
  fetch: (url: string) => `fetch('${url}', { method: 'POST' })`,
  XMLHttpRequest: (url: string) =>
    `{ const xhr = new XMLHttpRequest(); xhr.open('PUT', '${url}'); xhr.send(); }`,
};

export function pushesContract(h: Harness) {
  const { open, late, clickAndSettle } = pagesOf(h);

  function serveChannel(kind: 'WebSocket' | 'EventSource' = 'WebSocket') {
    const channel = {} as { code: string; push(news: string): unknown };
    const url =
      kind === 'WebSocket'
        ? h.serveSocket((socket) => (channel.push = (news) => socket.send(news)))
        : h.serve((_, response) => {
            response.writeHead(200, { 'content-type': 'text/event-stream' }).write(': open\n\n');
            channel.push = (news) => response.write(`data: ${news}\n\n`);
          });
    channel.code = `window.channel = new ${kind}('${url}')`;
    return channel;
  }

  /** The page hears of the result by a push, and then fetches it. */
  async function openWith(channel: { code: string }, save: string) {
    await open(`${channel.code}; go.onclick = () => ${save};
      channel.onmessage = () => fetch('${late(600)}').then(done)`);
    await waitFor(async () => (await h.evaluate('channel.readyState')) === 1);
    await waitFor(settled(h.browser));
  }

  /** Answers at once, and then calls `after`. */
  const answerThen = (after: () => unknown) =>
    h.serve((_, response) => {
      response.writeHead(204).end();
      setTimeout(after, 50);
    });

  it.each([
    ['WebSocket', 'fetch'],
    ['WebSocket', 'XMLHttpRequest'],
    ['EventSource', 'fetch'],
  ] as const)('waits for what a %s pushes just after the answer to %s', async (kind, client) => {
    const channel = serveChannel(kind);
    await openWith(channel, SAVES[client](answerThen(() => channel.push('saved'))));
    await clickAndSettle();
    expect(await h.evaluate('ended')).toBe(true);
  });

  it('waits for what a push starts that overtakes the answer', async () => {
    const channel = serveChannel();
    const save = h.serve((_, response) => {
      // What comes within half a second of a socket's start is waited for anyway.
      setTimeout(() => channel.push('saved'), 600);
      setTimeout(() => response.writeHead(204).end(), 700);
    });
    await openWith(channel, SAVES.fetch(save));
    await clickAndSettle();
    expect(await h.evaluate('ended')).toBe(true);
  });

  it('waits for a result that comes as two pushes', async () => {
    const channel = serveChannel();
    const save = answerThen(() => {
      channel.push('row added');
      setTimeout(() => channel.push('saved'), 80);
    });
    await openWith(channel, SAVES.fetch(save));
    await h.evaluate(
      `(channel.onmessage = ({ data }) => data === 'saved' && fetch('${late(600)}').then(done)), 0`,
    );
    await clickAndSettle();
    expect(await h.evaluate('ended')).toBe(true);
  });

  it('waits for a push after a request that got none the first time', async () => {
    const channel = serveChannel();
    let requests = 0;
    const save = answerThen(() => requests++ && channel.push('saved'));
    // On a line of its own, so that nothing learned from the other tests' requests applies.
    await openWith(channel, `\n${SAVES.fetch(save)}`);
    await clickAndSettle();
    await clickAndSettle();
    expect(await h.evaluate('ended')).toBe(true);
  });

  it('awaits no push after a read', async () => {
    await openWith(serveChannel(), `fetch('${late(0)}').then(done)`);
    await click(h.locate('button'));
    await waitFor(() => h.evaluate('ended'));
    expect(await pendingWork(h.browser)).toEqual([]);
  });

  it('awaits no push after a request that is ignored, nor what that push starts', async () => {
    const channel = serveChannel();
    const save = answerThen(() => channel.push('saved'));
    await openWith(channel, SAVES.fetch(`${save}/poll`));
    await h.evaluate(`(channel.onmessage = () => { fetch('${h.serve(() => {})}'); done(); }), 0`);
    await click(h.locate('button'));
    await waitFor(() => h.evaluate('ended'));
    expect(await pendingWork(h.browser)).toEqual([]);
  });

  it('awaits no push from a channel that is ignored', async () => {
    const code = `window.channel = new WebSocket('${h.serveSocket(() => {})}/poll')`;
    await openWith({ code }, `${SAVES.fetch(late(0))}.then(done)`);
    await click(h.locate('button'));
    await waitFor(() => h.evaluate('ended'));
    expect(await pendingWork(h.browser)).toEqual([]);
  });

  it('waits for a push after a change that an ignored request came just before', async () => {
    const channel = serveChannel();
    const ignored = SAVES.fetch(`${answerThen(() => {})}/poll`);
    const save = SAVES.fetch(answerThen(() => channel.push('saved')));
    await openWith(channel, `${ignored}.then(() => ${save})`);
    await clickAndSettle();
    expect(await h.evaluate('ended')).toBe(true);
  });

  it('settles on a page that answers a steady flow of pushes with requests of its own', async () => {
    const pushes = h.serveSocket((socket) => {
      const pushing = setInterval(() => socket.send('news'), 100);
      socket.on('close', () => clearInterval(pushing));
    });
    await open(`const save = () => ${SAVES.fetch(late(200))};
      new WebSocket('${pushes}').onmessage = save; go.onclick = () => save().then(done)`);
    await waitFor(settled(h.browser));
    await click(h.locate('button'));
    // Too short for a loop to be taken for endless.
    await waitFor(settled(h.browser), { timeout: 2900 });
    expect(await h.evaluate('ended')).toBe(true);
  });
}
