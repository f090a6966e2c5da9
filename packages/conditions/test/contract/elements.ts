import {
  absent,
  anyText,
  attribute,
  clickable,
  containing,
  count,
  enabled,
  hidden,
  not,
  presenceOfAll,
  property,
  readTable,
  readTexts,
  rows,
  selected,
  text,
  texts,
  visible,
  waitFor,
} from '@unflake/conditions';
import { expect, it } from 'vitest';
import { failure, timesOut } from '../failure.ts';
import type { Find, Harness } from './harness.ts';

export function elementsContract(h: Harness, $: Find) {
  it('counts elements, visible or not', async () => {
    await h.open('<ul id="list"></ul>');
    expect(await presenceOfAll($('li'))()).toBe(false);
    expect(await absent($('li'))()).toBe(true);
    await h.soon(`list.innerHTML = '<li>a<li>b<li hidden>c'`);
    expect(await waitFor(presenceOfAll($('li')))).toBe(3);
    expect(await absent($('li'))()).toBe(false);
    const answers = [];
    for (const expected of [2, 3, 4, { min: 3 }, { min: 4 }, { max: 2 }, { min: 1, max: 3 }]) {
      answers.push(await count($('li'), expected)());
    }
    expect(answers).toEqual([false, true, false, true, false, false, true]);
  });

  it('is visible when some match is, and hidden when none is', async () => {
    await h.open('<p hidden>a</p><p id="last">b</p>');
    expect([await visible($('p'))(), await hidden($('p'))()]).toEqual([true, false]);
    await h.soon('last.hidden = true');
    await waitFor(hidden($('p')));
    expect(await visible($('p'))()).toBe(false);
    expect([await visible($('nav'))(), await hidden($('nav'))()]).toEqual([false, true]);
  });

  it('knows enabled and selected', async () => {
    await h.open(`<button id="on">a</button><button id="off" disabled><b>b</b></button>
      <fieldset disabled><input id="within"></fieldset><a id="aria" aria-disabled="true">c</a>
      <input type="checkbox" id="box"><select><option id="one">1<option id="two" selected>2</select>
      <p id="tab" aria-selected="true">`);
    const answers = async (condition: typeof enabled, selectors: string[]) => {
      const found = [];
      for (const css of selectors) found.push(await condition($(css))());
      return found;
    };
    expect(await answers(enabled, ['#on', '#off', '#off b', '#within', '#aria', '#none'])).toEqual([
      true,
      ...Array(5).fill(false),
    ]);
    expect(await answers(selected, ['#two', '#tab', '#one', '#box'])).toEqual([
      true,
      true,
      false,
      false,
    ]);
    await h.soon('box.checked = true');
    await waitFor(selected($('#box')));
  });

  it('hit-tests clickable, names the cover, and leaves the scroll position alone', async () => {
    await h.open(`<style>html { scroll-behavior: smooth }</style>
      <button id="far" style="margin-top: 3000px">Save</button>
      <button id="numb" style="pointer-events: none">No</button>
      <div id="veil" class="modal" style="position: fixed; inset: 0"></div>`);
    const message = await timesOut((options) => waitFor(clickable($('#far')), options));
    expect(message).toContain('1 element, covered by <div#veil.modal>');
    await h.soon('veil.remove()');
    await waitFor(clickable($('#far')));
    expect(await h.evaluate('scrollY')).toBe(0);
    expect(await clickable($('#numb'))()).toBe(false);
  });

  it('matches text whole, by part, by pattern and by predicate', async () => {
    await h.open('<p>first</p><p id="status"></p>');
    await h.soon(`document.getElementById('status').innerHTML = ' All&nbsp;3\\n  <b>saved</b> '`);
    expect(await waitFor(text($('p'), 'All 3\u00a0 saved'))).toBe('All 3 saved');
    const global = /saved/g;
    const answers = [];
    for (const expected of [containing('3 sav'), global, global, (t: string) => t.length === 11]) {
      answers.push(await text($('p'), expected)());
    }
    for (const expected of ['saved', 'all 3 saved', containing('4'), /^saved/, () => false]) {
      answers.push(await text($('p'), expected)());
    }
    expect(answers).toEqual([...Array(4).fill(true), ...Array(5).fill(false)]);
    expect(await text($('nav'), '')()).toBe(false);
  });

  it('waits for any text', async () => {
    await h.open('<p id="out"> &nbsp; <i hidden>not yet</i></p>');
    expect(await anyText($('p'))()).toBe(false);
    await h.soon(`out.textContent = 'now'`);
    expect(await waitFor(anyText($('p')))).toBe('now');
  });

  it('matches the whole list of texts, in order', async () => {
    await h.open('<li>Ada<li>Grace');
    expect(await waitFor(texts($('li'), ['Ada', /^G/]))).toEqual(['Ada', 'Grace']);
    expect(await texts($('li'), (all) => all.length === 2)()).toBe(true);
    for (const wrong of [['Grace', 'Ada'], ['Ada'], ['Ada', 'Grace', ''], []]) {
      expect(await texts($('li'), wrong)()).toBe(false);
    }
    const message = await timesOut((options) => waitFor(texts($('li'), ['Ada', 'Linus']), options));
    expect(message).toContain('"Grace" at index 1, not "Linus"');
  });

  it('reads attributes as written, and properties as they are now', async () => {
    await h.open(`<input id="field" value="old" class="a  b"><p hidden><b>secret</b></p>
      <input id="amount" type="number">`);
    await h.soon(`field.value = 'new'`);
    expect(await waitFor(property($('#field'), 'value', 'new'))).toBe('new');
    expect(await waitFor(attribute($('#field'), 'value', /old/))).toBe('old');
    expect(await attribute($('#field'), 'class', 'a b')()).toBe(false);
    expect(await attribute($('#field'), 'title', null)()).toBe(true);
    expect(await attribute($('#field'), 'class', null)()).toBe(false);
    expect(await attribute($('#field'), 'title', () => true)()).toBe(false);
    expect(await waitFor(property($('p'), 'textContent', containing('sec')))).toBe('secret');
    expect(await property($('p'), 'innerHTML', '<b>secret</b>')()).toBe(true);
    expect(await property($('p'), 'hidden', true)()).toBe(true);
    expect(await property($('p'), 'hidden', 'true')()).toBe(false);
    expect(await property($('#amount'), 'valueAsNumber', NaN)()).toBe(true);
    expect(await property($('#amount'), 'valueAsNumber', null)()).toBe(false);
  });

  it('does not pass on a misspelt property, or one that JSON would flatten', async () => {
    await h.open('<input>');
    const message = await timesOut((options) =>
      waitFor(not(property($('input'), 'vaule', 'x')), options),
    );
    expect(message).toContain('it has no such property');
    const opaque = await failure(waitFor(property($('input'), 'validity', {})));
    expect(opaque.message).toContain('does not hold plain data');
  });

  it('reads texts', async () => {
    await h.open('<li>a<li hidden>b<li>c');
    expect(await readTexts($('li'))).toEqual(['a', '', 'c']);
    expect(await readTexts($('nav'))).toEqual([]);
  });

  it('reads a table by header, losing no cell', async () => {
    await h.open(`<main></main><template><table>
      <thead><tr><th rowspan="2">Name<th colspan="2">Phone<th hidden>Id<th rowspan="2">
        <tr><th>No.<th>No.<tr hidden></thead>
      <tbody><tr><td rowspan="2">Ada<td>1<td>2<td hidden>7<td>Edit<tr><td colspan="2">none
        <tr hidden><td>Gone</tbody>
      <tfoot><tr><td>Total</table></template>`);
    await h.soon(
      `document.querySelector('main').append(document.querySelector('template').content)`,
    );
    expect(await readTable($('table'))).toEqual([
      { Name: 'Ada', 'No.': '1', 'No. (2)': '2', 'column 4': 'Edit' },
      { Name: 'Ada', 'No.': 'none', 'No. (2)': 'none', 'column 4': '' },
    ]);
    expect(await readTable($('main'))).toHaveLength(2);
  });

  it('reads the first table that is shown, and never a hidden one as empty', async () => {
    const table = (name: string, style = '') =>
      `<table id="${name}" style="${style}"><tr><th>Name<tr><td>${name}</table>`;
    await h.open(table('Ada', 'visibility: hidden') + table('Bo', 'display: none') + table('Cy'));
    expect(await readTable($('table'))).toEqual([{ Name: 'Cy' }]);
    expect(await timesOut((options) => waitFor(rows($('#Ada'), []), options))).toContain(
      'not visible',
    );
  });

  it('takes a first row of <th> as the header, and never a row of data', async () => {
    await h.open(`<table id="a"><tr><th>__proto__<tr><td>x</table>
      <table id="b"><tr><th>Ada<td>1<tr><th>Grace<td>2</table>`);
    expect((await readTable($('#a'))).map(Object.entries)).toEqual([[['__proto__', 'x']]]);
    expect(await timesOut((options) => waitFor(rows($('#b'), []), options))).toContain(
      'the table has no header row',
    );
  });
}
