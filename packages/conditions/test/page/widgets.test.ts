// What the page script decides alone, and so the same on every driver.
import * as c from '@unflake/conditions';
import { describe, expect, it } from 'vitest';
import { useDriver } from '../contract/harness.ts';
import { looks, timesOut } from '../failure.ts';

const h = useDriver('playwright');
const at = (selector: string | object) => c.locate(h.browser, selector);
const HITS = `<script>hits = []; addEventListener('click', (event) => hits.push(event.target.id))</script>`;

describe('click', () => {
  const row = (middle: string) =>
    `<div class="it" id="it" style="display: flex; width: 300px; justify-content: space-between"><b style="pointer-events: none">Order</b>${middle}<b style="pointer-events: none">Today</b></div>`;
  const pinned = (side: string, width: number) =>
    `<p style="position: sticky; ${side}: 0; flex: 0 0 ${width}px; background: tan">Pin</p>`;
  const scroller = (inside: string) =>
    `<div style="width: 500px; overflow: auto"><div style="display: flex; width: max-content">${inside}</div></div>`;
  const gap = '<p style="width: 600px"></p>';
  const button = '<button class="it" id="it">Edit</button>';

  it.each([
    ['a row with a button in its middle', row('<button>Delete</button>')],
    ['a row with a link in its middle', row('<a href="#">Remove it</a>')],
    ['a row with a checkbox in its middle', row('<label><input type="checkbox">Paid</label>')],
    ['a row with an icon that has a handler', row('<i onclick="0">Drop</i>')],
    [
      'a row whose button shows under the pointer',
      `<style>button { visibility: hidden } :hover > button { visibility: visible }</style>${row('<button>Delete</button>')}`,
    ],
    [
      'the link that an item only wraps',
      '<li class="it" style="display: inline"><a id="it" href="#">Home</a></li>',
    ],
    ['beside a pinned column', scroller(pinned('left', 300) + gap + button + gap)],
    [
      'between two pinned columns',
      scroller(pinned('left', 290) + gap + button + gap + pinned('right', 110)),
    ],
    [
      'under a tall pinned header',
      `<div style="height: 200px; overflow: auto"><div style="position: sticky; top: 0; height: 130px; background: tan"></div><p style="height: 600px"></p>${button}<p style="height: 600px"></p></div>`,
    ],
  ])('reaches %s', async (_, html) => {
    await h.open(HITS + html);
    await c.click(at('.it'));
    expect(await h.evaluate('hits')).toEqual(['it']);
  });

  it('refuses a bar that is all buttons', async () => {
    await h.open(
      `${HITS}<nav style="display: grid; grid: auto / 1fr 1fr"><button>Keep</button><button>Delete</button></nav>`,
    );
    expect(await timesOut((options) => c.click(at('nav'), options))).toContain(
      'a click would go to <button> inside it',
    );
    expect([await c.clickable(at('nav'))(), await h.evaluate('hits')]).toEqual([false, []]);
  });
});

describe('fill', () => {
  const api = () => h.serve('ok');
  const submits = (clear: string) =>
    `oninput="if (value.length === 4) { sent.push(value); ${clear} }"`;

  it.each([
    ['a code that clears itself', 'abcd', () => submits(`value = ''`)],
    ['a code that is cleared later', '1234', () => submits(`setTimeout(() => (value = ''), 40)`)],
    [
      'a word that is cleared once it is sent',
      'abcd',
      () =>
        submits(
          `const x = new XMLHttpRequest(); x.open('GET', '${api()}', false); x.send(); setTimeout(() => (value = ''), 40)`,
        ),
    ],
    [
      'tags',
      'abcd,e',
      () => `onkeydown="if (event.key === ',') { sent.push(value); value = ''; return false }"`,
    ],
    ['tags that no key can type', 'ab😀', () => `oninput="sent.push(value); value = ''"`],
  ])('types %s once', async (_, text, handler) => {
    await h.open(`<script>sent = []</script><input ${handler()}>`);
    // So many looks take longer than a fill waits before it types again.
    const message = await timesOut((options) => c.fill(at('input'), text, options), looks(12));
    expect(await h.evaluate('sent')).toEqual([text.split(',')[0]]);
    expect(message).toContain('It was typed only once');
  });

  it('passes on a code that clears itself, when told so', async () => {
    await h.open(`<script>sent = []</script><input ${submits(`value = ''`)}>`);
    await c.fill(at('input'), '1234', { becomes: '' });
    expect(await h.evaluate('sent')).toEqual(['1234']);
  });

  it('fails where a line break has become a space', async () => {
    await h.open(`<div contenteditable style="white-space: pre-wrap">old</div><script>
      document.querySelector('div').addEventListener('beforeinput', (event) => {
        if (event.inputType !== 'insertLineBreak') return;
        event.preventDefault();
        document.execCommand('insertText', false, ' ');
      })</script>`);
    expect(await timesOut((options) => c.fill(at('div'), 'a\nb', options), /not/)).toContain(
      '"a b", not "a\\nb"',
    );
  });

  it('takes a value that the browser writes in its own way', async () => {
    await h.open('<input type="color"><input type="range" max="10"><input type="datetime-local">');
    const values = [];
    for (const [index, text] of ['#FF88AA', '3.0', '2024-01-31T13:45:00'].entries()) {
      await c.fill(at('input').nth(index), text);
      values.push(await c.readValue(at('input').nth(index)));
    }
    expect(values).toEqual(['#ff88aa', '3', '2024-01-31T13:45']);
  });
});

it('picks no option that a person could not see', async () => {
  await h.open(`<select><option>S<option style="display: none">M<optgroup hidden><option>L</optgroup>
    <option hidden value="no">XL<option value="yes">XL</select>`);
  for (const size of ['M', 'L'])
    expect(await timesOut((options) => c.selectOption(at('select'), size, options))).toContain(
      'that option is hidden',
    );
  await c.selectOption(at('select'), 'XL');
  expect(await c.readValue(at('select'))).toBe('yes');
});

it.each([
  ['<th>Read<td><input type="checkbox" checked>', { Right: 'Read', Admin: 'true' }],
  ['<th>Read<td>', { Right: 'Read', Admin: '' }],
  ['<td><input type="checkbox"><th>Ada', { Right: 'false', Admin: 'Ada' }],
])('reads the first row %s as a record', async (row, record) => {
  await h.open(`<table><tr><th>Right<th>Admin<tr>${row}</table>`);
  expect(await c.readTable(at('table'))).toEqual([record]);
});

it('is not misled by fields and images that are named like any property of the DOM', async () => {
  await h.open(`<title>Real</title><form action="/to" class="it" id="f"><label>Name <input id="field"></label>
    <button type="button" id="go">Go</button><table><tr><th>A<tr><td>1</table></form>${HITS}<script>{
    const namesOf = (object) => { const all = []; for (const name in object) all.push(name); return all; };
    const inputs = [...namesOf(f), 'labels', 'control', 'host', 'value', 'ownerSVGElement'].map((name) => '<input type="hidden" name="' + name + '">');
    // Playwright itself needs these.
    const images = namesOf(document).filter((name) => !/^(location|addEventListener|removeEventListener)$/.test(name)).map((name) => '<img hidden name="' + name + '">');
    f.insertAdjacentHTML('beforeend', inputs.join('') + images.join(''));
  }</script>`);
  await c.fill(at({ label: 'Name' }), 'Ada');
  await c.click(at('form').locate({ role: 'button', name: 'Go' }));
  await c.hover(at('form'));
  await c.consistently(
    c.allOf(c.visible(at('form')), c.enabled(at('form')), c.absent(at({ text: 'No' }))),
    50,
  );
  await c.waitFor(
    c.allOf(
      c.title(h.browser, 'Real'),
      c.property(at('form'), 'action', /\/to$/),
      c.pageIdle(h.browser),
    ),
  );
  expect([
    await c.readText(at('form')),
    await c.readTable(at('form')),
    await h.evaluate('[field.value, hits]'),
  ]).toEqual(['Name Go A 1', [{ A: '1' }], ['Ada', ['go']]]);
  expect(await timesOut((options) => c.click(at('.ti-tle'), options))).toContain('0 elements');
});

it('finds by text however the markup splits, hides or transforms it', async () => {
  await h.open(`<p id="a">Or<b>der</b> <i hidden>no</i>7</p><p id="b" style="text-transform: uppercase">straße</p>
    <p id="c"><template shadowrootmode="open">Pay <slot></slot></template>now</p><p id="d" hidden>Gone</p>
    <input id="e" type="submit" value="Send"><p id="f">The <b>colour</b>ful end</p>`);
  const ids = [];
  for (const text of [
    'Order 7',
    'STRASSE',
    'Pay now',
    'Gone',
    'Send',
    c.containing('he colourf'),
    /^The colou?rful|^none$/,
    /^\w+ \d$/,
  ])
    ids.push(await c.readAttribute(at({ text }), 'id'));
  expect(ids.join('')).toBe('abcdeffa');
});
