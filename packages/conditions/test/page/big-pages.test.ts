// How much a record slows a page is measured in bench/. These count its work, and time nothing.
import * as c from '@unflake/conditions';
import { expect, it } from 'vitest';
import { useDriver } from '../contract/harness.ts';
import { failure } from '../failure.ts';

const h = useDriver('playwright');
const at = (selector: string | object) => c.locate(h.browser, selector);

const PAGE = `<style>.off { display: none } .late::after { content: " again" }</style><p id="clock">0</p><p id="out"></p>
  <button id="retry" class="off">Retry</button><p id="host"><template shadowrootmode="open"><i></i></template></p>
  <table>${Array.from({ length: 3000 }, (_, i) => `<tr><td>User ${i}<td><button>Edit ${i}</button>`).join('')}</table>
  <script>
    styles = 0;
    getComputedStyle = ((real) => (...args) => (styles++, real(...args)))(getComputedStyle);
    frames = async (count) => { while (count--) await new Promise(requestAnimationFrame); };
    tick = async () => { for (;;) { await frames(1); clock.textContent++; } };
    flash = async (show, hide) => { await frames(3); show(); await frames(2); hide(); };
  </script>`;

it.each([
  [
    'text that is added',
    { text: 'Failed' },
    `out.innerHTML = 'Fai<b>led</b>'`,
    `out.innerHTML = ''`,
  ],
  [
    'text that is edited',
    { text: /fail/i },
    `clock.after(window.t = new Text('x')), t.data = 'Failed'`,
    't.remove()',
  ],
  [
    'text in a shadow root',
    { text: c.containing('ail') },
    `host.shadowRoot.firstChild.append('Failed')`,
    'host.remove()',
  ],
  [
    'a role that is set',
    { role: 'alert' },
    `out.role = 'alert', out.append('!')`,
    `out.role = null`,
  ],
  [
    'one of many buttons',
    { role: 'button', name: 'Retry' },
    `retry.className = ''`,
    `retry.className = 'off'`,
  ],
])('sees %s for a frame beside a big table', async (_, selector, show, hide) => {
  await h.open(PAGE);
  const flash = h.meanwhile(`tick(); flash(() => (${show}), () => (${hide}))`);
  expect((await failure(c.consistently(c.hidden(at(selector)), '1m', flash))).message).toContain(
    'did not hold',
  );
});

it.each([{ text: 'Failed' }, { role: 'button', name: 'Send' }])(
  'does not read a big table again at each frame for %o',
  async (selector) => {
    await h.open(PAGE);
    const styles = (): Promise<number> => h.browser.evaluate('styles');
    await c.absent(at({ role: 'button', name: 'Send' }))();
    const oneReading = await styles();
    const controller = new AbortController();
    let watching: Promise<Error>;
    await new Promise<unknown>((onProgress) => {
      watching = failure(
        c.consistently(c.absent(at(selector)), '1h', { signal: controller.signal, onProgress }),
      );
    });
    await h.evaluate('tick(), frames(30)');
    expect(await styles()).toBeLessThan(5 * oneReading);
    controller.abort();
    expect((await watching!).name).toBe('AbortError');
  },
);

it.each([
  [
    'consistently',
    (options: object) =>
      c.consistently(c.absent(at({ role: 'button', name: 'Send' })), '1m', options),
  ],
  [
    'failIf',
    (options: object) =>
      c.waitFor(c.visible(at('nav')), {
        ...options,
        failIf: c.visible(at({ role: 'button', name: 'Send' })),
      }),
  ],
])(
  'says in %s that it cannot follow a big reading that changes at every frame',
  async (_, wait) => {
    await h.open(PAGE);
    const restless = h.meanwhile(
      `setInterval(() => (document.querySelector('td button').textContent = Math.random()), 10)`,
    );
    expect((await failure(wait(restless))).message).toMatch(
      /^Could not keep watch for [^]*could not tell \(the page changes too fast/,
    );
  },
);
