import { escapeInvisible, plural, truncate } from '@unflake/lib-text';
import { cut } from './cells.ts';

export interface GridRow {
  label: string;
  /** Text by column name. */
  cells: Map<string, string>;
  /** The columns that identify this row, or were asked for. They are shown if there is room. */
  telling: readonly string[];
  /** The columns that differ. Those that do not fit beside the others continue below. */
  vital?: readonly string[];
}

export const MAX_ROWS = 10;
const LINE_WIDTH = 120;
const USUAL_COLUMNS = 6;
const MAX_COLUMNS = 12;
const GAP = '  ';

export function showName(name: string): string {
  return escapeInvisible(truncate(name, 100));
}

/** Breaks a sentence between words. */
export function wrap(text: string, indent = ''): string {
  const lines = [indent];
  for (const word of text.split(' ')) {
    const line = lines.pop()!;
    if (line === indent) lines.push(line + word);
    else if (line.length + 1 + word.length <= LINE_WIDTH) lines.push(`${line} ${word}`);
    else lines.push(line, GAP + word);
  }
  return lines.join('\n');
}

/** Lays the rows out as aligned, indented lines. */
export function grid(rows: readonly GridRow[]): string[] {
  if (rows.length === 0) return [];
  // The fullest row has the table's own order of columns.
  const fullestFirst = [...rows].sort((a, b) => b.cells.size - a.cells.size);
  const all = [...new Set(fullestFirst.flatMap((row) => [...row.cells.keys()]))];
  const labels = aligned(['', ...rows.map(({ label }) => label)]);
  const textsOf = (name: string): string[] =>
    aligned([cut(showName(name), 64), ...rows.map(({ cells }) => cells.get(name) ?? '')]);

  const room = LINE_WIDTH - labels[0]!.length;
  const blocks = arrange(rows, all, room, (name) => textsOf(name)[0]!.length);
  const lines = blocks.flatMap((block) => {
    const columns = [labels, ...all.filter((name) => block.includes(name)).map(textsOf)];
    return labels.map((_, line) => columns.map((texts) => texts[line]).join(''));
  });
  const hidden = all.length - blocks.flat().length;
  if (hidden > 0) {
    const note = `${GAP}… ${plural(hidden, 'more column')}`;
    if (lines[0]!.length + note.length <= LINE_WIDTH) lines[0] += note;
    else lines.push(note);
  }
  return lines.map((line) => line.trimEnd());
}

function aligned(texts: string[]): string[] {
  const width = Math.max(...texts.map((text) => text.length));
  return texts.map((text) => GAP + text.padEnd(width));
}

/** Chooses the columns to show, in as many blocks as the differing columns need. */
function arrange(
  rows: readonly GridRow[],
  all: string[],
  room: number,
  widthOf: (name: string) => number,
): string[][] {
  const vital = new Set(rows.flatMap((row) => row.vital ?? []));
  // The rows that were found come last, and their key is the most telling.
  const telling = [...rows].reverse().flatMap((row) => row.telling);
  const wanted = new Set([...[...vital].slice(0, 1), ...telling.slice(0, 1), ...vital, ...telling]);
  const limit = Math.min(Math.max(wanted.size, USUAL_COLUMNS), MAX_COLUMNS);
  const blocks = [{ names: [] as string[], room }];
  let count = 0;
  for (const name of new Set([...wanted, ...all])) {
    if (count === limit) break;
    const width = widthOf(name);
    let block = blocks.find((each) => width <= each.room);
    if (!block && vital.has(name)) blocks.push((block = { names: [], room }));
    if (!block) continue;
    block.names.push(name);
    block.room -= width;
    count++;
  }
  return blocks.map(({ names }) => names);
}
