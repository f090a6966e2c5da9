import * as c from '@unflake/conditions';
import type { Page } from 'playwright-core';
import { beforeAll, describe, expect, it } from 'vitest';
import { useDriver } from '../contract/harness.ts';
import { timesOut } from '../failure.ts';
import { openComponents } from './pages.ts';

const USERS = [
  { Name: 'Ada', Age: '36' },
  { Name: 'Grace', Age: '45' },
];
const ROLES = 'button checkbox switch textbox combobox row cell columnheader rowheader table'.split(
  ' ',
);

// One driver for each way of sending input.
describe.each(['protractor', 'playwright'] as const)('on %s', (driver) => {
  const h = useDriver(driver);
  const at = (selector: string | object) => c.locate(h.browser, selector);
  const settle = () => c.waitFor(c.settled(h.browser));
  const heard = () => settle().then(() => h.evaluate('log.splice(0)'));
  beforeAll(() => c.trackWork(h.browser));

  describe.each(['mui.jsx', 'antd.jsx', 'material.js', 'shoelace.js'])('%s', (file) => {
    beforeAll(() => openComponents(h, file).then(settle));

    if (driver === 'playwright') {
      it("finds by role and name what Playwright's getByRole does", async () => {
        const page = h.browser as Page;
        const queries = [
          ...ROLES.map((role) => ({ role, name: undefined })),
          ...['Pay', 'Open', 'More', 'Confirm'].map((name) => ({ role: 'button', name })),
          { role: 'checkbox', name: 'News' },
          { role: 'switch', name: 'Dark' },
          { role: 'textbox', name: 'Name' },
        ];
        const counts = async (find: (query: any) => c.Target) =>
          Promise.all(
            queries.map(async (query) => [query, (await c.readTexts(find(query))).length]),
          );
        expect(await counts(at)).toEqual(
          await counts(({ role, name }) => page.getByRole(role, { name, exact: true })),
        );
      });
    }

    it('fills a field through its wrapper, and settles after the debounce and the request', async () => {
      await c.fill(at('.name'), 'Ada');
      await settle();
      expect([await c.readTexts(at('output')), await c.readValue(at({ label: 'Name' }))]).toEqual([
        ['Found Ada'],
        'Ada',
      ]);
    });

    it('sets boxes and switches, by their wrapper or their input', async () => {
      await c.setChecked(at('.news'), true);
      expect(await c.selected(at('.news'))()).toBe(true);
      await c.click(at({ role: 'checkbox', name: 'News' }));
      await c.setChecked(at({ role: 'switch', name: 'Dark' }), true);
      await c.setChecked(at('.dark'), true);
      expect(await heard()).toEqual(['news=true', 'news=false', 'dark=true']);
    });

    it('knows what is disabled, and refuses it', async () => {
      const states = [
        c.enabled(at('.locked')),
        c.clickable(at('.pay')),
        c.enabled(at('.pay')),
        c.selected(at('.locked')),
        c.enabled(at('.news')),
      ];
      expect(await Promise.all(states.map((state) => state()))).toEqual([
        false,
        false,
        false,
        true,
        true,
      ]);
      expect(await timesOut((options) => c.click(at('.locked'), options))).toContain('disabled');
    });

    it('sees into a panel only once it is open', async () => {
      expect(await c.visible(at({ text: 'Terms' }))()).toBe(false);
      await c.waitFor(c.visible(at({ text: 'Terms' })), {
        action: () => c.click(at({ text: 'More' })),
      });
    });

    it('picks from a list that drops down, and clicks in a dialog that slides in', async () => {
      await c.click(at('.role'));
      await c.click(at({ text: 'Admin' }));
      await c.click(at({ role: 'button', name: 'Open' }));
      await c.click(at({ role: 'button', name: 'Confirm' }));
      await c.waitFor(c.hidden(at({ text: 'Confirm' })));
      expect(await heard()).toEqual(['role=Admin', 'confirmed']);
    });

    // Shoelace has no table.
    if (file === 'shoelace.js') return;
    it('reads its tables', async () => {
      expect(await c.readTable(at('.users'))).toEqual(USERS);
      if (file === 'antd.jsx') expect(await c.readTable(at('.nobody'))).toEqual([]);
    });
  });

  it('settles on Angular with zone.js', async () => {
    await openComponents(h, 'material-zone.js');
    await c.fill(at({ label: 'Name' }), 'Ada');
    await settle();
    expect(await c.readTexts(at('output'))).toEqual(['Found Ada']);
  });

  it('tells a debounce from a clock of the same length, under zone.js and RxJS', async () => {
    await openComponents(h, 'zone-clock.js');
    await c.waitFor(c.settled(h.browser));
    await c.click(at('button'));
    await c.waitFor(c.settled(h.browser));
    expect(await c.readText(at('button'))).toBe('Saved');
  });

  it('reads, sorts and edits AG Grid, with a pinned column and a row of filters', async () => {
    await openComponents(h, 'ag-grid.js');
    await c.waitFor(c.rows(at('main'), USERS));
    await h.evaluate(`void grid.applyColumnState({ state: [{ colId: 'age', sort: 'desc' }] })`);
    await c.waitFor(c.rows(at('main'), [...USERS].reverse()));
    await c.click(at({ role: 'gridcell', name: 'Ada' }), { count: 2 });
    await c.fill(at('.ag-cell input'), 'Bo');
    await c.press(at('.ag-cell input'), 'Enter');
    expect(await heard()).toEqual(['name=Bo']);
    await h.evaluate(`void grid.setGridOption('rowData', [])`);
    await c.waitFor(c.rows(at('main'), []));
  });
});
