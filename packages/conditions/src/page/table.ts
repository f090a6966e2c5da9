import type { Table } from './protocol.ts';
import { label } from './tree.ts';
import type { Visibility } from './visibility.ts';
import { visibleText } from './visible-text.ts';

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

export function readTable(element: Element | undefined, visibility: Visibility): Table | string {
  if (!element) return '0 elements';
  if (element.localName !== 'table') throw new Error(`${label(element)} is not a <table>`);
  if (!visibility.isDrawn(element)) return 'the table is not visible';
  const { rows: allRows, tHead, tFoot } = element as HTMLTableElement;
  const rows = Array.from(allRows).filter((row) => row.parentElement !== tFoot);

  // A header that a narrow layout hides still names the columns.
  const headRows = tHead ? Array.from(tHead.rows) : rows.slice(0, 1);
  const isHeader = (row: HTMLTableRowElement): boolean =>
    row.cells.length > 0 && row.querySelector(':scope > th') !== null;
  const candidates = headRows.some(isHeader) || !tHead ? headRows.filter(isHeader) : headRows;
  const headerCells = layOut(candidates, visibility).pop();
  if (!headerCells) return 'the table has no header row';

  const textOf = (cell: Cell | undefined): string => (cell ? visibleText(cell, visibility) : '');
  const body = rows.filter((row) => !headRows.includes(row) && visibility.isVisible(row));
  return {
    headers: Array.from(headerCells, (cell) =>
      cell && !visibility.isDrawn(cell) ? (cell.textContent ?? '') : textOf(cell),
    ),
    rows: layOut(body, visibility).map((cells) => Array.from(cells, textOf)),
  };
}
