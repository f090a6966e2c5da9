import type { Table } from '../protocol.ts';
import { label } from '../tree.ts';
import type { Visibility } from './visibility.ts';
import { visibleText } from './text.ts';

type Cell = HTMLTableCellElement;

/** Each row's cells by column. A cell that spans stands in every place that it covers. */
function layOut(rows: HTMLTableRowElement[], visibility: Visibility): (Cell | undefined)[][] {
  const grid = rows.map((): (Cell | undefined)[] => []);
  rows.forEach((row, top) => {
    let column = 0;
    for (const cell of Array.from(row.cells)) {
      if (visibility.style(cell).display === 'none') continue;
      while (grid[top]![column]) column++;
      const bottom = top + (cell.rowSpan || rows.length);
      for (let y = top; y < bottom && rows[y]?.parentElement === row.parentElement; y++) {
        for (let x = column; x < column + cell.colSpan; x++) grid[y]![x] = cell;
      }
    }
  });
  return grid;
}

function isAllHeaders(row: HTMLTableRowElement): boolean {
  return Array.from(row.cells).every(
    (cell) => cell.localName === 'th' || !cell.textContent?.trim(),
  );
}

/** Reads the first table that is shown. */
export function readTable(elements: Element[], visibility: Visibility): Table | string {
  // Not `isVisible`, because a table with no rows may have no size.
  const isShown = (table: Element): boolean =>
    visibility.isDrawn(table) && visibility.showsContent(table);
  const element = elements.find(isShown) ?? elements[0];
  if (!element) return '0 elements';
  if (element.localName !== 'table') throw new Error(`${label(element)} is not a <table>`);
  if (!isShown(element)) return 'the table is not visible';
  const { rows: allRows, tHead, tFoot } = element as HTMLTableElement;
  const rows = Array.from(allRows).filter((row) => row.parentElement !== tFoot);

  const headRows = tHead ? Array.from(tHead.rows) : rows.slice(0, 1).filter(isAllHeaders);
  // A row of filters below the names has no `<th>`.
  const named = headRows.filter((row) => row.querySelector(':scope > th'));
  const headerCells = layOut(named.length > 0 ? named : headRows, visibility).pop();
  if (!headerCells) return 'the table has no header row';

  const textOf = (cell: Cell | undefined): string => (cell ? visibleText(cell, visibility) : '');
  const body = rows.filter((row) => !headRows.includes(row) && visibility.isVisible(row));
  return {
    // A header that a narrow layout hides still names its column.
    headers: Array.from(headerCells, (cell) =>
      cell && !visibility.isDrawn(cell) ? (cell.textContent ?? '') : textOf(cell),
    ),
    rows: layOut(body, visibility).map((cells) => Array.from(cells, textOf)),
  };
}
