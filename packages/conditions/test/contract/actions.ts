import {
  click,
  editable,
  fill,
  focused,
  hasClass,
  hover,
  not,
  press,
  property,
  readAttribute,
  readText,
  readValue,
  selectOption,
  setChecked,
  value,
  waitFor,
} from '@unflake/conditions';
import { expect, it } from 'vitest';
import { also, failure, timesOut, type Expiring } from '../failure.ts';
import type { Find, Harness } from './harness.ts';
import { script } from './pages.ts';

const log = (types: string, entry: string) => `<script>window.log = [];
  for (const type of '${types}'.split(' ')) addEventListener(type, (e) => log.push(${entry}));</script>`;

export function fillContract(h: Harness, $: Find) {
  it('fills once the field is editable, with real keys, and replaces what was there', async () => {
    await h.open(`${log('keydown input', 'e.isTrusted && (e.key ?? e.target.value)')}
      <label>Name <input id="field" value="old" readonly></label>`);
    await fill($('label'), 'Hi', h.meanwhile('field.readOnly = false'));
    expect(await h.evaluate('log')).toEqual(['H', 'H', 'i', 'Hi']);
    await fill($('input'), '');
    expect(await readValue($('label'))).toBe('');
  });

  it('leaves a field that it cannot fill untouched, and says why', async () => {
    await h.open(
      `${log('focusin input', 'e.type')}<input id="a" disabled><input id="b" readonly><p>c</p>`,
    );
    for (const [css, reason] of [
      ['#a', 'disabled'],
      ['#b', 'read-only'],
      ['p', '<p> is no text field'],
    ]) {
      expect(await timesOut((options) => fill($(css!), 'x', options))).toContain(reason);
    }
    expect(await h.evaluate('log')).toEqual([]);
  });
}

export function actionsContract(h: Harness) {
  const $ = (css: string) => h.locate(css);

  it('fills every kind of field with any text', async () => {
    const fields = [
      ['<input @>', 'Enter \ue007 {Tab} é 日本 😀 "a" <b>\t+'],
      ['<input @ value="old">', 'Ünï çödé'],
      ['<input @>', 'long '.repeat(30)],
      ['<textarea @>old</textarea>', ' one\n\ntwo '],
      ['<div @ contenteditable><p>old</p><p>text</p></div>', 'one\ntwo'],
      ['<input @ type="number" value="7">', '-1.5'],
      ['<input @ type="email">', 'a@example.test'],
      ['<input @ type="date" value="2020-01-01">', '2024-02-29'],
      ['<input @ type="range" max="10">', '3'],
    ];
    await h.open(
      fields.map(([html], i) => html!.replace('@', `id="f${i}"`)).join('') +
        log('input', 'e.target.id'),
    );
    for (const [i, [, text]] of fields.entries()) {
      await fill($(`#f${i}`), text!);
      expect(await readValue($(`#f${i}`))).toBe(text);
    }
    expect(await h.evaluate('new Set(log).size')).toBe(fields.length);
    expect((await failure(fill($('#f7'), '29/02/2024'))).message).toContain('like 2024-01-31');
    expect(await readValue($('#f7'))).toBe('2024-02-29');
  });

  it.each([
    [
      'a late start ate some',
      `if (this.value === 'ab' && !window.once) once = true, this.value = ''`,
    ],
    [
      'a late start wiped all',
      `if (this.value === 'abcd' && !window.once) once = true, setTimeout(() => (this.value = ''), 40)`,
    ],
    [
      'each key replaces the field',
      'const next = this.cloneNode(); this.replaceWith(next); other.focus()',
    ],
  ])('types again when %s, and never into another field', async (_, spoil) => {
    await h.open(`<input id="field" oninput="${spoil}"><input id="other">`);
    await fill($('#field'), 'abcd');
    expect(await h.evaluate('[field.value, other.value]')).toEqual(['abcd', '']);
  });

  it('stays with an element that its own input keeps from matching, or takes away', async () => {
    await h.open(`<input id="field" class="pristine" oninput="className = ''">
      <p class="closed" onclick="className = ''; log.push('click')">Row</p>
      <input type="checkbox" onchange="log.push('done'); this.remove()">
      <script>log = []; addEventListener('keydown', (e) => e.key === 'Escape' && (log.push(e.key), e.stopImmediatePropagation()), true)</script>`);
    await fill($('.pristine'), 'Ada');
    await press($('#field'), 'Escape');
    await click($('.closed'), { count: 2 });
    await setChecked($('[type=checkbox]'), true);
    expect(await h.evaluate('[field.value, ...log]')).toEqual([
      'Ada',
      'Escape',
      'click',
      'click',
      'done',
    ]);
  });

  it('is heard by AngularJS', async () => {
    await h.open(`${script(h, 'angular/angular.min.js')}<body ng-app>
      <input ng-model="a" ng-init="a = 'old'"><input type="date" ng-model="b"><p>{{ a }} {{ b.getDate() }}</p>`);
    await fill($('input').nth(0), 'new 😀');
    await fill($('input').nth(1), '2024-02-29');
    expect(await readText($('p'))).toBe('new 😀 29');
  });

  it('takes what a mask makes of the text, and otherwise shows both', async () => {
    await h.open(
      `<input oninput="value = value.replace(/\\D/g, '').replace(/(...)(.)/, '$1-$2')">`,
    );
    await fill($('input'), '5550100', { becomes: '555-0100' });
    expect(await timesOut((options) => fill($('input'), '5550199', options), /not/)).toContain(
      '"555-0199", not "5550199"',
    );
  });

  it('never shows a password', async () => {
    await h.open('<input type="password" maxlength="6">');
    const field = $('input');
    const shown: unknown[] = [];
    const waits = [
      (options: object) => fill(field, 'hunter2', options),
      (options: object) => waitFor(value(field, 'hunter2'), options),
      (options: object) => waitFor(not(value(field, 'hunter')), options),
      (options: object) => waitFor(property(field, 'value', 'hunter2'), options),
    ];
    for (const wait of waits) {
      const noting = (options: Expiring) =>
        wait(also(options, { onProgress: (progress) => shown.push(progress) }));
      shown.push(await timesOut(noting, /password/));
    }
    expect(JSON.stringify(shown)).not.toContain('hunter');
    expect(await waitFor(value(field, /^h/))).toBe('hunter');
  });

  it('presses keys by their DOM names, once', async () => {
    await h.open(
      `${log('keydown', `(e.ctrlKey ? '^' : '') + (e.key === 'Unidentified' ? e.code : e.key)`)}<input id="first"><form onsubmit="log.push('sent'); return false"><input id="field" value="ab"></form>`,
    );
    for (const keys of ['Backspace', '+', 'Space', 'Enter']) await press($('#field'), keys);
    expect(await readValue($('#field'))).toBe('a+ ');
    await press($('form'), 'Control+A');
    expect(await h.evaluate('[field.selectionStart, field.selectionEnd]')).toEqual([0, 3]);
    await press($('#field'), 'Shift+Tab');
    expect([await focused($('#first'))(), await focused($('form'))()]).toEqual([true, false]);
    expect(await h.evaluate('log')).toEqual([
      'Backspace',
      '+',
      ' ',
      'Enter',
      'sent',
      '^Control',
      '^a',
      'Shift',
      'Tab',
    ]);
  });

  it('sets native and ARIA boxes, with a click only where needed', async () => {
    await h.open(`${log('change', 'e.target.id')}
      <label><input type="checkbox" id="box" hidden> News <a href="#">and terms</a></label><input type="radio" id="radio">
      <b role="switch" aria-checked="false" onclick="log.push('switch'); setTimeout(() => (ariaChecked = 'true'), 60)">Dark</b>`);
    for (const checked of [false, true, true, false]) await setChecked($('label'), checked);
    await setChecked($('#radio'), true);
    await setChecked($('b'), true);
    expect(await h.evaluate('[log, box.checked, document.querySelector("b").ariaChecked]')).toEqual(
      [['box', 'box', 'radio', 'switch'], false, 'true'],
    );
    expect(await timesOut((options) => setChecked($('#radio'), false, options))).toContain(
      'only by checking another',
    );
  });

  it('does not click a box twice when its state does not follow', async () => {
    await h.open(
      '<script>clicks = 0</script><input type="checkbox" onclick="clicks++; return false">',
    );
    expect(await timesOut((options) => setChecked($('input'), true, options), /after/)).toContain(
      'unchecked after one click',
    );
    expect(await h.evaluate('clicks')).toBe(1);
  });

  it('waits for an option and picks it, or lists those that there are', async () => {
    await h.open(`${log('change', '[...e.target.selectedOptions].map((o) => o.value).join()')}
      <label>Role <select id="one"><option>User<option value="e">Editor</select></label>
      <select id="many" multiple><option selected>a<option>b<option>c</select>`);
    await selectOption($('label'), 'Admin', h.meanwhile(`one.add(new Option('Admin', 'a'))`));
    await selectOption($('#one'), { value: 'e' });
    await selectOption($('#many'), ['b', /c/]);
    await selectOption($('#many'), []);
    expect(await timesOut((options) => selectOption($('#one'), 'Owner', options))).toContain(
      '"User", "Editor", "Admin"',
    );
    expect(await h.evaluate('log')).toEqual(['a', 'e', 'b,c', '']);
  });

  it('hovers with the real pointer, also where it is already', async () => {
    await h.open(`<style>a { display: none } nav:hover a { display: block }</style>
      <nav style="margin-top: 2000px"><button disabled>Menu</button><a href="#out">Sign out</a></nav>`);
    await hover($('button'));
    await hover($('button'));
    await click($('a'));
    expect(await h.evaluate('location.hash')).toBe('#out');
  });

  const openRows = () =>
    h.open(`${log('click dblclick auxclick contextmenu', `e.type + e.button + (e.shiftKey ? ' shift' : '')`)}
      <body oncontextmenu="return false">${'<p>Row</p>'.repeat(4)}`);
  const logOf = async (row: number, options: Parameters<typeof click>[1]) => {
    await click($('p').nth(row), options);
    return h.evaluate('log.splice(0)');
  };

  it('clicks twice', async () => {
    await openRows();
    expect(await logOf(0, { count: 2 })).toEqual(['click0', 'click0', 'dblclick0']);
  });

  it('double-clicks on a page that is slow to take the first press', async () => {
    const stall =
      'this.onmousedown = null; for (const end = Date.now() + 600; Date.now() < end; );';
    await h.open(`${log('click dblclick', 'e.type')}<p onmousedown="${stall}">Row</p>`);
    expect(await logOf(0, { count: 2 })).toEqual(['click', 'click', 'dblclick']);
  });

  it('clicks with keys held', async () => {
    await openRows();
    expect(await logOf(1, { modifiers: ['Shift'] })).toEqual(['click0 shift']);
    expect(await logOf(1, { modifiers: ['Shift'] })).toEqual(['click0 shift']);
    expect(await logOf(1, {})).toEqual(['click0']);
  });

  it('clicks with other buttons', async () => {
    await openRows();
    expect(await logOf(2, { button: 'middle' })).toEqual(['auxclick1']);
    expect(await logOf(3, { button: 'right' })).toContain('contextmenu2');
  });

  it('reads one text, value or attribute once it is there', async () => {
    await h.open('<p hidden>old</p><output></output>');
    expect(await readText($('output'))).toBe('');
    await h.soon(
      `document.body.insertAdjacentHTML('beforeend', '<p class="a b">new</p><input value=" x " readonly>')`,
    );
    expect(await readText($('p'))).toBe('new');
    expect(await readValue($('input'))).toBe(' x ');
    expect([await readAttribute($('p'), 'hidden'), await readAttribute($('p'), 'class')]).toEqual([
      '',
      null,
    ]);
    const conditions = [
      hasClass($('p'), 'b'),
      value($('input'), ' x '),
      hasClass($('p'), 'a-b'),
      value($('input'), 'x'),
      editable($('input')),
    ];
    expect(await Promise.all(conditions.map((holds) => holds()))).toEqual([
      true,
      true,
      false,
      false,
      false,
    ]);
    expect(await timesOut((options) => waitFor(not(value($('p'), 'x')), options))).toContain(
      '<p> is no field',
    );
  });
}
