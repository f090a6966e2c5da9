import type { Column } from '../src/dialects/dialect.ts';
import type { StoredRow } from '../src/diff/stored-row.ts';
import { diffTable, type Shape, type TableRules } from '../src/diff/table-diff.ts';
import { textCell } from '../src/values/cell.ts';

type Plain = Record<string, string | number | null>;

/** `id` and `n` hold integers, and any other column text. */
function column(name: string): Column {
  const kind = name === 'id' || name === 'n' ? 'integer' : 'text';
  return { name, type: { kind }, definition: kind, decode: (raw) => textCell(raw, kind) };
}

export function shape(names: string[], primaryKey = ['id']): Shape {
  return { columns: names.map(column), primaryKey };
}

export function row(plain: Plain): StoredRow {
  const raw = Object.values(plain).map((value) => (value === null ? null : String(value)));
  return { columns: Object.keys(plain).map(column), raw };
}

export const RULES: TableRules = { label: 'users', ignores: () => false, isInScope: () => true };

export function diffOf(removed: Plain[], added: Plain[], rules: Partial<TableRules> = {}) {
  const table = shape(Object.keys(removed[0] ?? added[0]!));
  const rows = { removed: removed.map(row), added: added.map(row) };
  return diffTable(table, table, rows, { ...RULES, ...rules });
}
