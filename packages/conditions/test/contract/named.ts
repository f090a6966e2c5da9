import {
  click,
  containing,
  fill,
  locate,
  readTexts,
  readValue,
  text,
  visible,
  waitFor,
} from '@unflake/conditions';
import { expect, it } from 'vitest';
import { timesOut } from '../failure.ts';
import type { Harness } from './harness.ts';

const shadow = (inside: string) => `<template shadowrootmode="open">${inside}</template>`;

export function namedContract(h: Harness) {
  const at = (selector: object | string) => locate(h.browser, selector);

  it('finds by role, label, text, placeholder and test id, through shadow roots', async () => {
    await h.open(`<button style="text-transform: uppercase">Save</button>
      <div>${shadow('<button><slot></slot></button><input placeholder="Find" value="q">')}Save all</div>
      <button aria-hidden="true">Save</button><button hidden>Save</button>
      <p data-testid="note">See <b>the terms</b></p>
      <label>Mail <input value="m"></label><i id="name">Age</i><input aria-labelledby="name" value="7">`);
    expect(await readTexts(at({ role: 'button' }))).toEqual(['SAVE', 'Save all']);
    expect(await readTexts(at({ role: 'button', name: 'Save' }))).toEqual(['SAVE']);
    expect(await readTexts(at('div').locate({ role: 'button', name: /all$/ }))).toEqual([
      'Save all',
    ]);
    expect(await readTexts(at({ text: containing('terms') }))).toEqual(['the terms']);
    expect(await readTexts(at({ testId: 'note' }))).toEqual(['See the terms']);
    const fields = [{ label: 'Mail' }, { label: /^A/ }, { placeholder: 'Find' }];
    expect(await Promise.all(fields.map((field) => readValue(at(field))))).toEqual(['m', '7', 'q']);
    await fill(at({ placeholder: 'Find' }), 'Ada');
    expect(await readValue(at({ placeholder: 'Find' }))).toBe('Ada');
  });

  it('knows the roles and names that HTML implies', async () => {
    await h.open(`<input placeholder="Find"><button>Pay<br>now</button><button><span>${shadow('Undo')}</span></button>
      <search>Look</search><table role="presentation"><tr><td>Layout</table>`);
    const named = [
      { role: 'textbox', name: 'Find' },
      { role: 'button', name: 'Pay now' },
      { role: 'button', name: 'Undo' },
      { role: 'search' },
      { role: 'cell' },
    ];
    const found = [];
    for (const one of named) found.push(await readTexts(at(one)));
    expect(found).toEqual([[''], ['Pay now'], ['Undo'], ['Look'], []]);
  });

  it('picks a row by what it says or holds', async () => {
    const row = (name: string, more = '') =>
      `<tr><td>${name}<td>${more}<button onclick="window.edited = '${name}'">Edit</button>`;
    await h.open(`<table>${row('Adam')}${row('Ada')}${row('Grace', '<img alt="Admin">')}</table>`);
    await click(at({ role: 'row' }).filter({ text: 'Ada' }).locate('button'));
    expect(await h.evaluate('edited')).toBe('Ada');
    expect(await readTexts(at('tr').filter({ has: at({ role: 'img' }) }))).toEqual(['Grace Edit']);
    expect(await readTexts(at('tr').filter({ text: containing('Ada'), has: 'img' }))).toEqual([]);
  });

  it('says what to fix', async () => {
    await h.open(`<button class="btn-primary">Save</button><iframe id="pay" srcdoc="<p class=total>9</p>"></iframe>
      <div id="host">${shadow('<p class="inner">a</p>')}</div><div id="panel" hidden><p class="note">Done</p></div>
      <input value="Ada"><h1>Hello world</h1>`);
    const slips = [
      [visible(at('.btn-primay')), 'Did you mean ".btn-primary"?'],
      [
        visible(at('.total')),
        'inside the frame <iframe#pay>: use locate(browser, "#pay").locate(…)',
      ],
      [visible(at('.inner')), 'inside the shadow root of <div#host>'],
      [visible(at('body').locate('nav').locate('a')), 'Step 2 of 3, "nav", matches nothing.'],
      [
        visible(at({ role: 'button', name: 'Send' })),
        'Elements with the role button are named "Save".',
      ],
      [visible(at('.note')), 'It is not visible: display: none on <div#panel>.'],
      [text(at('input'), 'Ada'), 'use value(target, expected)'],
      [text(at('.note'), 'Done'), 'The text is there, but hidden: display: none on <div#panel>.'],
      [text(at('h1'), 'hello World'), 'differs only in case'],
      [text(at('h1'), 'world'), 'use containing("world")'],
    ] as const;
    for (const [condition, hint] of slips) {
      expect(await timesOut((options) => waitFor<unknown>(condition, options))).toContain(hint);
    }
    expect(await timesOut((options) => click(at('nav'), options))).toMatch(
      /\n {2}It stayed at 0 elements\.\n(.*\n)? {2}The page is http:\/\/127\.0\.0\.1:\d+\/\d+$/,
    );
  });
}
