import {
  absent,
  click,
  clickable,
  locate,
  readTexts,
  text,
  visible,
  waitFor,
} from '@unflake/conditions';
import { expect, it } from 'vitest';
import { failure, timesOut } from '../failure.ts';
import type { Find, Harness } from './harness.ts';

const shadow = (inside: string) => `<template shadowrootmode="open">${inside}</template>`;

// [markup in which `@` marks the element, whether it is visible, its text]
const CASES: [string, boolean, string][] = [
  ['<p @>a</p>', true, 'a'],
  ['<p @ style="display: none">a</p>', false, ''],
  ['<div hidden><p @>a</p></div>', false, ''],
  ['<p @ style="visibility: hidden">a</p>', false, ''],
  ['<p @ style="visibility: hidden">a<b style="visibility: visible">b</b></p>', true, 'b'],
  ['<p @ style="opacity: 0">a</p>', false, ''],
  ['<div style="opacity: 0"><p @>a</p></div>', false, ''],
  ['<p @ style="opacity: 0.1">a<b style="opacity: 0">b</b></p>', true, 'a'],
  ['<p @></p>', false, ''],
  ['<div @><p style="position: fixed">a</p></div>', true, 'a'],
  ['<p @ style="display: contents">a</p>', true, 'a'],
  ['<div style="height: 0; overflow: hidden"><p @>a</p></div>', false, ''],
  ['<div style="height: 0; overflow: hidden"><p @ style="position: fixed">a</p></div>', true, 'a'],
  ['<details><summary>s</summary><p @>a</p></details>', false, ''],
  ['<details @><summary>s</summary>a</details>', true, 's'],
  ['<p @ style="margin-top: 5000px">a</p>', true, 'a'],
  ['<div @>a<p>b</p>c<br>d<b>e</b><style>p {}</style></div>', true, 'a b c de'],
  ['<p @ style="text-transform: uppercase">ab</p>', true, 'AB'],
  [`<p @ style="text-transform: capitalize">it's on</p>`, true, "It's On"],
  ['<select><option>a<option @>b</select>', true, 'b'],
  ['<select hidden><option @>a</select>', false, ''],
  ['<textarea @>a</textarea>', true, ''],
  [`<div @>${shadow('a <slot></slot> c')}b</div>`, true, 'a b c'],
  [`<div>${shadow('no slot')}<p @>a</p></div>`, false, ''],
  ['<div style="height: 0; overflow: hidden; border: solid"><p @>a</p></div>', false, ''],
  ['<div style="max-height: 0; overflow: hidden; padding: 0 9px"><p @>a</p></div>', false, ''],
  [
    `<div>${shadow('<div style="height: 0; overflow: hidden"><slot></slot></div>')}<b @>a</b></div>`,
    false,
    '',
  ],
  [
    '<div style="height: 0; overflow: hidden"><p @ style="position: absolute">a</p></div>',
    true,
    'a',
  ],
  [
    '<div style="height: 0; overflow: hidden; position: relative"><p @ style="position: absolute">a</p></div>',
    false,
    '',
  ],
  [
    '<div style="opacity: 0"><p @ popover="manual">a</p></div><script>document.querySelector("[popover]").showPopover()</script>',
    true,
    'a',
  ],
  ['<div style="display: contents; opacity: 0"><p @>a</p></div>', true, 'a'],
  ['<svg><line @ x2="90" y1="5" y2="5" stroke="red" /></svg>', true, ''],
  ['<svg @><title>b</title><desc>c</desc><text y="20">a</text></svg>', true, 'a'],
  [
    '<img usemap="#map" width="9" height="9" src="data:image/svg+xml,<svg xmlns=%22http://www.w3.org/2000/svg%22/>"><map name="map"><area @ coords="0,0,9,9" href="#"></map>',
    true,
    '',
  ],
  ['<p @ style="transform: scale(0)">a</p>', false, ''],
  ['<p @ style="filter: opacity(0)">a</p>', false, ''],
  ['<p @ style="clip-path: inset(0 0 100%)">a</p>', false, ''],
  ['<p @ style="clip-path: inset(0 0 60%)">a</p>', true, 'a'],
  [
    '<p @>a <b style="font-size: 0">b</b> <b style="display: inline-block; scale: 0">c</b></p>',
    true,
    'a',
  ],
  ['<p @>a <progress>b</progress><canvas>c</canvas><video>d</video></p>', true, 'a'],
  ['<p @>a <select><option>b<option selected>c</select></p>', true, 'a c'],
  ['<select @ multiple><option>a<option selected>b</select>', true, 'a b'],
  ['<p @>a&shy;b&#x200b;</p>', true, 'ab'],
  ['<p @ style="text-transform: capitalize"><b>a</b>b c</p>', true, 'Ab C'],
  [`<div>${shadow('<p hidden><slot></slot></p>')}<b @>a</b></div>`, false, ''],
];

export function meaningContract(h: Harness, $: Find) {
  it('has one meaning of "visible" and "text"', async () => {
    await h.open(CASES.map(([html], i) => html.replace('@', `class="case" id="c${i}"`)).join(''));
    const found = await readTexts($('.case'));
    const results = [];
    for (const [i, [html]] of CASES.entries()) {
      results.push([html, await visible($(`#c${i}`))(), found[i]]);
    }
    expect(results).toEqual(CASES);
  });
}

export function boundariesContract(h: Harness) {
  it('looks into open shadow roots, and clicks there', async () => {
    const inside = `<p id="out">old</p><button onclick="this.previousSibling.textContent = 'new'"><slot></slot></button>`;
    await h.open(`<div id="host">${shadow(inside)}Slotted label</div>`);
    const host = h.locate('#host');
    expect(await clickable(host.locate('button'))()).toBe(true);
    await click(host.locate('button'));
    await waitFor(text(host.locate('#out'), 'new'));
    await h.soon(`host.shadowRoot.firstChild.textContent = 'later'`);
    await waitFor(text(host, 'later Slotted label'));
  });

  it('looks into a frame of the same origin, and heeds what hides or covers the frame', async () => {
    await h.open(`<iframe id="inner" src="${h.serve('<button>Pay</button>')}"></iframe>
      <div id="veil" hidden style="position: fixed; inset: 0"></div>`);
    const button = h.locate('iframe').locate('button');
    await waitFor(text(button, 'Pay'));
    expect(await clickable(button)()).toBe(true);
    await click(button);
    expect(await h.evaluate('inner.contentDocument.activeElement.localName')).toBe('button');
    await h.evaluate('veil.hidden = false');
    expect(await clickable(button)()).toBe(false);
    await h.evaluate(`inner.style.visibility = 'hidden'`);
    expect(await visible(button)()).toBe(false);
  });

  it('does not take a frame that is loading, or of another origin, for an empty one', async () => {
    await h.open('<iframe id="inner"></iframe>');
    const button = h.locate('iframe').locate('button');
    await h.evaluate(`inner.src = '${h.serve(() => {})}'`);
    expect(await timesOut((options) => waitFor(absent(button), options))).toContain(
      'still loading',
    );
    await h.open(`<iframe sandbox src="${h.serve('<button>Pay</button>')}"></iframe>`);
    expect((await failure(waitFor(absent(button)))).message).toContain('has another origin');
  });

  it("works inside any frame through the driver's own means", async () => {
    const inner = h.serve(`<button onclick="this.textContent = 'Paid'">Pay</button>`);
    await h.open(`<iframe sandbox="allow-scripts" src="${inner}"></iframe>`);
    await h.inFrame(async (frame) => {
      await click(locate(frame, 'button'));
      expect(await waitFor(text(locate(frame, 'button'), /Paid/))).toBe('Paid');
    });
  });

  it('narrows with nth and locate', async () => {
    await h.open('<ul><li>a<li>b<ul><li>c</ul></ul><ul><li>d</ul>');
    expect(await readTexts(h.locate('ul').locate('li'))).toEqual(['a', 'b c', 'c', 'd']);
    expect(await readTexts(h.locate('ul').nth(2).locate('li'))).toEqual(['d']);
    expect(await readTexts(h.locate('li').nth(-1))).toEqual(['d']);
    expect(await readTexts(h.locate('li').nth(-2))).toEqual(['c']);
    for (const index of [4, -5]) expect(await readTexts(h.locate('li').nth(index))).toEqual([]);
  });
}
