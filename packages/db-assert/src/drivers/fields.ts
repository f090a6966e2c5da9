import { show } from '@unflake/lib-text';
import { types } from 'node:util';
import { unexpectedReply, type FieldType, type OnField } from './driver.ts';

export function fromUtf8Bytes(bytes: string): string {
  return /[\x80-\xff]/.test(bytes) ? Buffer.from(bytes, 'latin1').toString() : bytes;
}

/** A field's bytes, one character for each. */
export function asBytes(field: unknown): string | null {
  if (field === null) return null;
  if (ArrayBuffer.isView(field)) {
    return Buffer.from(field.buffer, field.byteOffset, field.byteLength).toString('latin1');
  }
  if (types.isAnyArrayBuffer(field)) return Buffer.from(field).toString('latin1');
  if (typeof field === 'number' || typeof field === 'bigint') return String(field);
  return Buffer.from(asText(field)!).toString('latin1');
}

export function asText(field: unknown): string | null {
  if (field === null || typeof field === 'string') return field;
  throw unexpectedReply(`a field was ${show(field, 80)}`);
}

/** Hands over the fields of a row, which is an array or an object. */
export function passRow(row: unknown, read: typeof asText, onField: OnField): void {
  const fields = typeof row === 'object' && row !== null ? Object.values(row) : [];
  if (fields.length === 0) throw unexpectedReply(`a row was ${show(row, 80)}`);
  for (const field of fields) onField(read(field));
}

export function passRows(rows: unknown, read: typeof asText, onField: OnField): void {
  if (!Array.isArray(rows)) throw unexpectedReply(`the rows were ${show(rows, 80)}`);
  for (const row of rows) passRow(row, read, onField);
}

/** What the MySQL libraries tell a `typeCast` function of its field. */
interface CastField {
  name: string | (() => string);
  type: string;
  length?: number;
  columnLength?: number;
  buffer(): Buffer | null;
}

/** Describes a MySQL result of one row. @param run sends the query with this `typeCast` function */
export async function castFieldTypes(
  run: (typeCast: (field: CastField) => unknown) => Promise<unknown>,
): Promise<FieldType[]> {
  const found: FieldType[] = [];
  await run((field) => {
    const name = typeof field.name === 'string' ? field.name : field.name();
    found.push({ name, type: field.type, length: field.columnLength ?? field.length });
    return field.buffer();
  });
  if (found.length === 0) throw unexpectedReply('a result did not tell its columns');
  return found;
}

/** Describes a SQLite result by its only row. */
export function rowFieldTypes(row: unknown): FieldType[] {
  if (typeof row !== 'object' || row === null) throw unexpectedReply(`a row was ${show(row, 80)}`);
  return Object.keys(row).map((name) => ({ name, type: '' }));
}
