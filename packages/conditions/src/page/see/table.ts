import type { Table } from '../protocol.ts';
import { label, outermost } from '../tree.ts';
import { CHECKABLE, FIELD } from './controls.ts';
import { isHeaderCell, joinLines, linesOf, TABLE, type Line } from './table-lines.ts';
import { TextReader } from './text.ts';
import { checkedState, fieldValue } from './values.ts';
import type { Visibility } from './visibility.ts';

/** Reads the first table that is shown. A string says why there is none to read yet. */
export function readTable(elements: Element[], visibility: Visibility): Table | string {
  if (elements.length === 0) return '0 elements';
  // This does not use `isVisible`, because a table with no rows may have no size.
  const isShown = (table: Element): boolean => visibility.isDrawn(table) && visibility.shows(table);
  const tables = elements.flatMap((element) =>
    element.matches(TABLE) ? [element] : outermost(element, TABLE),
  );
  if (tables.length === 0) return `${label(elements[0]!)} holds no table`;
  const parts = [...new Set(tables)].filter(isShown).map((table) => linesOf(table, visibility));
  if (parts.length === 0) return 'the table is not visible';

  const lines = joinLines(partsOfFirst(parts, elements.length === 1));
  const head = lines.filter((line) => line.isHead);
  const shownHead = head.filter((line) => line.isVisible);
  const named = namingLines(shownHead.length > 0 ? shownHead : head, visibility);
  if (named.length === 0) return 'the table has no header row';

  const body = lines.filter((line) => !line.isHead);
  const records = body.filter((line) => !spansTable(line, named[named.length - 1]!));
  const [nameOf, valueOf] = [nameReader(visibility), valueReader(visibility)];
  // A header above a body that scrolls has one more cell, as wide as the scroll bar.
  const isGutter = (column: number): boolean =>
    parts.length > 1 &&
    records.every(({ cells }) => !cells[column]) &&
    named.every(({ cells }) => nameOf(cells[column]) === '');
  const columns = columnsOf([...named, ...body]).filter((column) => !isGutter(column));
  return {
    headers: columns.map(
      (column) =>
        named
          .map(({ cells }) => nameOf(cells[column]))
          .filter(Boolean)
          .pop() ?? '',
    ),
    rows: records.map(({ cells }) => columns.map((column) => valueOf(cells[column]))),
  };
}

/** The first table, with the body that a header on its own belongs to, and what is pinned beside. */
function partsOfFirst(parts: Line[][], isOneHolder: boolean): Line[] {
  const lines = [...parts[0]!];
  for (const part of parts.slice(1)) {
    const isBeside =
      isOneHolder && lines.some(({ top }) => top === part.find((line) => line.isVisible)?.top);
    const isItsBody =
      lines.every((line) => line.isHead) && !part.some((line) => line.isHead && line.isVisible);
    if (isBeside || isItsBody) lines.push(...part);
  }
  return lines;
}

/** The header rows, without any row of filters, and without a title above the column names. */
function namingLines(head: Line[], visibility: Visibility): Line[] {
  const words = new TextReader(visibility, 'label', (element) =>
    element.matches('button') ? '' : undefined,
  );
  const isFilters = ({ cells }: Line): boolean => {
    const present = cells.filter((cell) => cell !== undefined);
    const withField = present.filter((cell) => outermost(cell, FIELD).length > 0);
    const withWords = present.filter((cell) => !withField.includes(cell) && words.of(cell) !== '');
    return withField.length > 0 && withField.length >= withWords.length;
  };
  const marked = head.filter(({ cells }) => cells.some(isHeaderCell));
  const lines = marked.length > 0 ? marked : head;
  const naming = lines.filter((line, index) => index === 0 || !isFilters(line));
  const isTitle = ({ cells }: Line): boolean => cells.length > 1 && new Set(cells).size === 1;
  return naming.every(isTitle) ? naming : naming.filter((line) => !isTitle(line));
}

/** A grid leaves gaps in its numbering for the columns that it has not drawn. */
function columnsOf(lines: Line[]): number[] {
  const columns = new Set<number>();
  for (const { cells } of lines) {
    const isLone = new Set(cells).size === 1 && columns.size > 1;
    if (!isLone) cells.forEach((cell, column) => cell && columns.add(column));
  }
  return [...columns].sort((a, b) => a - b);
}

/** A "No data" or group row. */
function spansTable({ cells }: Line, header: Line): boolean {
  const [own, names] = [cells, header.cells].map((all) => all.filter((cell) => cell !== undefined));
  if (names!.length < 2 || new Set(own).size !== 1) return false;
  if (own!.length >= names!.length) return true;
  const [first, last] = [names![0]!, names![names!.length - 1]!].map((cell) =>
    cell.getBoundingClientRect(),
  );
  return last!.left > first!.left && own![0]!.getBoundingClientRect().right > last!.left + 1;
}

/** A header that the layout hides still names its column. */
function nameReader(visibility: Visibility): (cell: Element | undefined) => string {
  const noFields = (element: Element): string | undefined =>
    element.matches(FIELD) ? '' : undefined;
  const shown = new TextReader(visibility, 'shown', noFields);
  const content = new TextReader(visibility, 'label');
  return (cell) => (cell ? shown.of(cell) || content.of(cell) : '');
}

function valueReader(visibility: Visibility): (cell: Element | undefined) => string {
  const texts = new TextReader(visibility, 'shown', (element) => {
    if (!element.matches(FIELD) || !visibility.shows(element)) return undefined;
    if (element.localName === 'select') {
      return [...(element as HTMLSelectElement).selectedOptions]
        .map((option) => option.label)
        .join(', ');
    }
    const { value, isSecret } = fieldValue(element);
    return isSecret ? value.replace(/[^]/gu, '•') : value;
  });
  return (cell) => {
    const text = cell ? texts.of(cell) : '';
    const boxes =
      cell && text === ''
        ? outermost(cell, CHECKABLE).filter((box) => visibility.isLaidOut(box))
        : [];
    return boxes.length === 1 ? String(checkedState(boxes[0]!)) : text;
  };
}
