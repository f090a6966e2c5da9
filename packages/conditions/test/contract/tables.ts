import { containing, not, readTable, rows, waitFor } from '@unflake/conditions';
import { expect, it } from 'vitest';
import { timesOut } from '../failure.ts';
import type { Harness } from './harness.ts';

const HEAD = '<thead><tr><th>Name<th>Age</thead>';
const ADA = [{ Name: 'Ada', Age: '36' }];
const grid = (role: string, ...cells: string[]) =>
  cells.map((cell) => `<span role="${role}">${cell}</span>`).join('');

const TABLES: [string, object[]][] = [
  [`<table>${HEAD}</table><table><tr><td>Ada<td>36</table>`, ADA],
  [`<table>${HEAD}<tr><td colspan="2">No data</table>`, []],
  [`<table>${HEAD}<tr><th colspan="2">Staff<tr><td>Ada<td>36</table>`, ADA],
  [
    '<table><thead><tr><th>Name<th>Age<tr><td><input><td><select><option>All</select><tbody><tr><td>Ada<td>36</table>',
    ADA,
  ],
  [
    '<table><thead style="visibility: collapse"><tr><th>Name<th>Age<tbody><tr><td>Ada<td>36</table>',
    ADA,
  ],
  [
    `<table>${HEAD}<tr><td><input value="Ada"><td><select><option>35<option selected>36</select></table>`,
    ADA,
  ],
  [
    '<div style="display: flex"><table><tr><th>Name<tr><td>Ada</table><table><tr><th>Age<tr><td>36</table></div>',
    ADA,
  ],
  [
    `<div role="treegrid"><p role="row">${grid('columnheader', 'Name', 'Age')}</p><div style="display: flex; flex-direction: column-reverse">
      <p role="row">${grid('gridcell', 'Bo', '9')}</p><p role="row">${grid('gridcell', 'Ada', '36')}</p></div></div>`,
    [...ADA, { Name: 'Bo', Age: '9' }],
  ],
];

export function tablesContract(h: Harness) {
  it('reads the tables that people have', async () => {
    await h.open(TABLES.map(([html]) => `<section>${html}</section>`).join(''));
    const found = [];
    for (const [i, [html]] of TABLES.entries())
      found.push([html, await readTable(h.locate('section').nth(i))]);
    expect(found).toEqual(TABLES);
  });

  it('waits for rows, and shows the cell that differs', async () => {
    await h.open(`<table id="users">${HEAD}<tbody></table>`);
    const table = h.locate('table');
    const arrive = h.meanwhile(`users.tBodies[0].innerHTML = '<tr><td>Ada<td>36'`);
    expect(await waitFor(rows(table, [{ Name: containing('A') }]), arrive)).toEqual(ADA);
    expect([await rows(table, [])(), await rows(table, (all) => all[0]!.Age === '36')()]).toEqual([
      false,
      true,
    ]);
    expect(
      await timesOut((options) => waitFor(rows(table, [{ Name: 'Ada', Age: '37' }]), options)),
    ).toContain('"36" under "Age" in the row at index 0, not "37"');
    expect(
      await timesOut((options) => waitFor(not(rows(table, [{ name: 'Ada' }])), options)),
    ).toContain('it has no column "name"');
  });
}
