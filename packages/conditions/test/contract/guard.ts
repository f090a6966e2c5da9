import { click, enabled, locate, selected } from '@unflake/conditions';
import { expect, it } from 'vitest';
import { failure, looks, timesOut } from '../failure.ts';
import type { Harness } from './harness.ts';

// What the app hears of presses and clicks, and on which element.
const LOG = `<script>window.log = [];
  for (const type of ['mousedown', 'click']) document.addEventListener(type, (e) => log.push(type + ' ' + e.target.closest('[id]')?.id), true);
</script>`;
const component = (
  tag: string,
  inside: string,
) => `<script>customElements.define('${tag}', class extends HTMLElement {
  constructor() { super(); this.attachShadow({ mode: 'open' }).innerHTML = '${inside}'; }
})</script>`;

/** A click reaches its element, or nothing. */
export function guardContract(h: Harness) {
  it.each([
    [
      'a see-through input over its drawn box',
      '<span style="display: inline-block; border: solid"><input id="it" type="checkbox" style="opacity: 0"></span>',
    ],
    [
      'a control that fades in on hover',
      '<style>button { opacity: 0; pointer-events: none; transition: .1s } p:hover button { opacity: 1; pointer-events: auto }</style><p style="margin-top: 300px">Ada <button id="it">Edit</button>',
    ],
    [
      'an element larger than its scroller',
      '<div style="height: 60px; width: 150px; overflow: auto"><div id="it" style="height: 5000px; width: 4000px"></div></div>',
    ],
    [
      'the control of a component that is wider',
      `<x-pay id="it" style="display: block" onclick="event.target === this && log.push('beside')"><button>Pay</button></x-pay>`,
    ],
    [
      'a panel itself, and not the field in it',
      '<div id="it" style="width: 500px">Name <input id="field" size="1"></div>',
    ],
    [
      'an element whose pointer events the page keeps to itself',
      `<script>addEventListener('pointerdown', (e) => e.stopImmediatePropagation(), true)</script><button id="it">Pay</button>`,
    ],
    ['display: contents', '<a id="it" style="display: contents"><b>Pay</b></a>'],
    [
      'an element that moves away under the pointer',
      '<nav style="margin-top: 400px" onmouseenter="other.hidden = false"><div id="other" hidden style="height: 80px">Delete</div><button id="it">Keep</button></nav>',
    ],
    [
      'an element that a press at its place would cover',
      `<script>addEventListener('pointerdown', () => window.once || (once = true, it.style.marginTop = '90px', it.id = 'was', setTimeout(() => (was.id = 'it'), 50)), true)</script><button id="it">Pay</button>`,
    ],
  ])('clicks %s, once', async (_, html) => {
    await h.open(LOG + html);
    await click(h.locate('#it'));
    expect(await h.evaluate('log')).toEqual(['mousedown it', 'click it']);
  });

  it('clicks a button that is replaced every 100 ms, once', async () => {
    await h.open(
      `${LOG}<p id="box"></p><script>setInterval(() => (box.innerHTML = '<button id="it">Pay</button>'), 100)</script>`,
    );
    await click(h.locate('#it'));
    expect(
      await h.evaluate(`log.filter((entry) => entry === 'click it' || !entry.endsWith(' it'))`),
    ).toEqual(['click it']);
  });

  it.each([
    [
      'a button in a dialog that has faded out',
      '<div style="opacity: 0"><button id="it">OK</button></div>',
      'not visible',
    ],
    [
      'the label of a disabled control',
      '<label id="it"><input type="checkbox" disabled> News</label>',
      'is disabled',
    ],
    [
      'a component around a disabled control',
      `${component('x-pay', '<button disabled><slot></slot></button>')}<x-pay id="it">Pay</x-pay>`,
      'is disabled',
    ],
    [
      'an inert element',
      '<div inert><button id="it">Pay</button></div>',
      'inert, by the attribute on <div>',
    ],
    [
      'an element that the pointer gets covered',
      '<button id="it" style="margin: 200px" onmouseenter="veil.hidden = false">Pay</button><p id="veil" hidden style="position: fixed; inset: 0">',
      'covered by <p#veil>',
    ],
    [
      'an element that the pointer disables',
      '<button id="it" style="margin: 100px" onmouseenter="disabled = true">Pay</button>',
      'disabled',
    ],
  ])('refuses %s', async (_, html, reason) => {
    await h.open(LOG + html);
    expect(
      await timesOut((options) => click(h.locate('#it'), options), new RegExp(reason)),
    ).toContain(reason);
    expect(await h.evaluate('log')).toEqual([]);
  });

  it("gives a label or a component its control's state", async () => {
    await h.open(`${component('x-box', '<input type="checkbox" checked disabled><slot></slot>')}<x-box>News</x-box>
      <label for="box">Terms</label><input id="box" type="checkbox"><li>Ada <button disabled>Edit</button>`);
    const states = [];
    for (const css of ['x-box', 'label', 'li'])
      states.push([await enabled(h.locate(css))(), await selected(h.locate(css))()]);
    expect(states).toEqual([
      [false, true],
      [true, false],
      [true, false],
    ]);
  });

  it('sends nothing once its signal has aborted, and leaves no guard behind', async () => {
    await h.open(`${LOG}<button id="it">Pay</button><button id="next">Next</button>`);
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort('stop') };
    expect(await failure(click(h.locate('#it'), options))).toBe('stop');
    await click(h.locate('#next'));
    expect(await h.evaluate('log')).toEqual(['mousedown next', 'click next']);
  });

  it('does not click into a frame that the page around it covers', async () => {
    const inner = h.serve(`<button onclick="textContent = 'Paid'">Pay</button>`);
    await h.open(
      `${LOG}<iframe sandbox="allow-scripts" src="${inner}"></iframe><p id="veil" style="position: fixed; inset: 0; margin: 0">`,
    );
    await h.inFrame(async (frame) => {
      const message = await timesOut(
        (options) => click(locate(frame, 'button'), options),
        looks(2),
      );
      expect(message).toContain('covered by <p');
    });
    expect(await h.evaluate('log')).toEqual([]);
  });
}
