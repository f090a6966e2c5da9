// A table's rows as they stand on the screen, however many elements make up each.
import { descendants, lineage, outermost } from '../tree.ts';
import { CONTROL, FIELD } from './controls.ts';
import type { Visibility } from './visibility.ts';

export const TABLE = 'table, [role="table"], [role="grid"], [role="treegrid"]';
const ROW = 'tr, [role="row"]';
const CELL = 'td, th, [role="cell"], [role="gridcell"], [role="columnheader"], [role="rowheader"]';
const HEADER_CELL = 'th:not([scope="row"]):not([role="rowheader"]), [role="columnheader"]';
const GROUP = 'thead, tbody, [role="rowgroup"]';
const FOOTER = 'tfoot, mat-footer-row, cdk-footer-row, .cdk-footer-row';

/** A row's cells by column. A cell that spans stands in every place that it covers. */
export interface Line {
  row: Element;
  cells: (Element | undefined)[];
  isHead: boolean;
  isVisible: boolean;
  top: number;
}

const numberIn = (element: Element, name: string): number => Number(element.getAttribute(name));

export const isHeaderCell = (cell: Element | undefined): boolean => !!cell?.matches(HEADER_CELL);

/** The rows of tables that are nested in a cell are left out. */
export function linesOf(table: Element, visibility: Visibility): Line[] {
  const groupOf = (row: Element): Element =>
    lineage(row).find((link) => link === table || link.matches(GROUP))!;
  const rows = descendants(table, (element) => element.matches(`${CELL}, ${FOOTER}`))
    .filter((element) => element.matches(ROW) && !element.matches(FOOTER))
    .map((row) => ({ row, group: groupOf(row), own: outermost(row, CELL) }))
    .filter(({ own }) => own.length > 0);

  const headGroups = new Set<Element>();
  const lines: Line[] = [];
  let hasBegunBody = false;
  for (const { row, group, own } of rows) {
    const isAria = own.some((cell) => cell.matches('[role="columnheader"]'));
    const isVisible = visibility.isVisible(row) && !row.matches('[aria-hidden="true"]');
    // A row of filters has ordinary cells, but shares its group with the names alone.
    if (group.localName === 'thead' || (isAria && rows.some((other) => other.group !== group))) {
      headGroups.add(group);
    }
    const isHead: boolean =
      headGroups.has(group) ||
      (!hasBegunBody && isBoxedWithNames(row, group, lines)) ||
      (namesColumns(own, lines.length > 0 && !isAria) &&
        (isAria || (!hasBegunBody && headGroups.size === 0)));
    hasBegunBody ||= !isHead;
    if (isHead || isVisible) {
      lines.push({ row, cells: [], isHead, isVisible, top: topOf(row, own) });
    }
  }
  const cellsOf = new Map(rows.map(({ row, own }) => [row, own]));
  lines.forEach((line, index) => layOut(lines, index, cellsOf.get(line.row)!, visibility));
  return lines;
}

/**
 * Whether a row that is in no `<thead>` is a header all the same.
 * @param followsHeader if so, a row header that is followed by cells with no text is a record
 */
function namesColumns(cells: Element[], followsHeader: boolean): boolean {
  const plain = cells.filter((cell) => !isHeaderCell(cell));
  if (plain.length === cells.length || plain.some((cell) => cell.textContent?.trim())) return false;
  const isLedByHeader = isHeaderCell(cells[0]) && plain.length === cells.length - 1;
  const hasControls = plain.some((cell) => outermost(cell, `${CONTROL}, img, svg`).length > 0);
  return plain.length === 0 || !followsHeader || !(isLedByHeader || hasControls);
}

/** A row of filters, in a grid whose one group has a box of its own for the header. */
function isBoxedWithNames(row: Element, group: Element, head: Line[]): boolean {
  const box = row.parentElement;
  const isLast = !row.nextElementSibling?.matches(ROW);
  const isInBox = box !== group && head.some((line) => line.row.parentElement === box);
  return isInBox && isLast && outermost(row, FIELD).length > 0;
}

/** A row of a CSS grid has no box of its own. */
function topOf(row: Element, cells: Element[]): number {
  return Math.round(
    (row.getClientRects().length > 0 ? row : cells[0]!).getBoundingClientRect().top,
  );
}

function layOut(lines: Line[], top: number, cells: Element[], visibility: Visibility): void {
  const { row, cells: places } = lines[top]!;
  let column = 0;
  for (const cell of cells) {
    if (visibility.style(cell).display === 'none') continue;
    const index = numberIn(cell, 'aria-colindex');
    if (index > 0) column = index - 1;
    else while (places[column]) column++;
    const { colSpan, rowSpan } = cell as Partial<HTMLTableCellElement>;
    const width = Math.min(numberIn(cell, 'aria-colspan') || colSpan || 1, 1000);
    const height =
      numberIn(cell, 'aria-rowspan') || (rowSpan === 0 ? lines.length : (rowSpan ?? 1));
    for (let y = top; y < top + height && lines[y]?.row.parentNode === row.parentNode; y++) {
      for (let x = column; x < column + width; x++) lines[y]!.cells[x] = cell;
    }
  }
}

/** Joins the pieces of a row that pinned columns split, and puts the rows in screen order. */
export function joinLines(lines: Line[]): Line[] {
  const joined = new Map<unknown, Line[]>();
  for (const line of lines) {
    const place = line.isVisible ? `${line.isHead} ${line.top}` : line;
    const pieces = joined.get(place);
    // Rows side by side in one parent are cards, and not pieces.
    if (!pieces) joined.set(place, [line]);
    else if (pieces.some(({ row }) => row.parentNode === line.row.parentNode))
      joined.set(line, [line]);
    else pieces.push(line);
  }
  return [...joined.values()].map(joinPieces).sort((a, b) => a.top - b.top);
}

function joinPieces(pieces: Line[]): Line {
  if (pieces.length === 1) return pieces[0]!;
  const cells: Line['cells'] = [];
  if (pieces.every((piece) => piece.cells.some((cell) => cell?.hasAttribute('aria-colindex')))) {
    for (const piece of pieces) piece.cells.forEach((cell, column) => (cells[column] ??= cell));
    return { ...pieces[0]!, cells };
  }
  const leftOf = ({ row }: Line): number => row.getBoundingClientRect().left;
  for (const piece of pieces.sort((a, b) => leftOf(a) - leftOf(b))) {
    // Some grids lay a copy of the pinned columns over the table.
    const lefts = cells.map((cell) => cell?.getBoundingClientRect().left);
    for (const cell of piece.cells) {
      const copied = lefts.indexOf(cell?.getBoundingClientRect().left);
      if (copied < 0) cells.push(cell);
      else if (cell && getComputedStyle(cell).visibility === 'visible') cells[copied] = cell;
    }
  }
  return { ...pieces[0]!, cells };
}
