import { badInput, checkInteger, checkOptions, isThenable } from '@unflake/lib-input';
import { quote } from '@unflake/lib-text';
import { types } from 'node:util';
import type { ExpectedChanges } from '../data.ts';

export interface AsymmetricMatcher {
  asymmetricMatch(value: unknown, helpers: unknown): unknown;
}

export function isAsymmetric(value: unknown): value is AsymmetricMatcher {
  return typeof (value as Partial<AsymmetricMatcher> | null)?.asymmetricMatch === 'function';
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  const isObject = Object.prototype.toString.call(value) === '[object Object]';
  return isObject && !isThenable(value) && !isAsymmetric(value);
}

export function hasOwn(object: object, key: string): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

export function checkRecord(name: string, value: unknown): void {
  if (!isRecord(value)) throw badInput(name, 'a plain object', value);
}

/** The checks of an expected row that need no catalogue. */
export function checkRowShape(name: string, row: unknown): void {
  if (!isRecord(row)) throw badInput(name, 'an object of columns and values', row);
  for (const [column, value] of Object.entries(row)) {
    checkValueShape(`${name}[${quote(column)}]`, value, []);
  }
}

function checkValueShape(name: string, value: unknown, parents: unknown[]): void {
  const isInvalidDate = types.isDate(value) && Number.isNaN(value.getTime());
  if (value === undefined || typeof value === 'symbol' || isThenable(value) || isInvalidDate) {
    throw badInput(name, 'a value, null, a RegExp, a predicate or a matcher', value);
  }
  if (!Array.isArray(value) && !isRecord(value)) return;
  if (parents.includes(value)) throw new TypeError(`${name} contains itself.`);
  for (const [key, item] of Object.entries(value)) {
    checkValueShape(`${name}[${quote(key)}]`, item, [...parents, value]);
  }
}

export function checkChangesShape(expected: ExpectedChanges): void {
  checkRecord('The expected changes', expected);
  for (const [table, changes] of Object.entries(expected)) {
    const name = `expected[${quote(table)}]`;
    checkRecord(name, changes);
    checkOptions(name, changes, ['inserted', 'updated', 'deleted', 'schema', 'ignore']);
    if (changes.ignore !== undefined) checkNameList(`${name}.ignore`, changes.ignore, 0);
    checkList(`${name}.inserted`, changes.inserted, checkRowShape);
    checkList(`${name}.updated`, changes.updated, checkUpdateShape);
    checkList(`${name}.deleted`, changes.deleted, checkRowShape);
    if (![undefined, 'created', 'dropped', 'altered'].includes(changes.schema)) {
      throw badInput(`${name}.schema`, "'created', 'dropped' or 'altered'", changes.schema);
    }
  }
}

export function checkRowsShape(rows: unknown): void {
  if (rows === undefined)
    throw badInput('The expected rows', 'an array of rows, or a number of rows', rows);
  checkList('The expected rows', rows, checkRowShape);
}

export function checkParameters(parameters: unknown): void {
  if (!Array.isArray(parameters)) throw badInput('The parameters', 'an array', parameters);
  const isValue = (value: unknown): boolean =>
    value === null ||
    ['string', 'boolean', 'bigint'].includes(typeof value) ||
    Number.isFinite(types.isDate(value) ? value.getTime() : value) ||
    types.isUint8Array(value);
  for (const [index, value] of (parameters as unknown[]).entries()) {
    if (Array.isArray(value) ? Array.from(value).every(isValue) : isValue(value)) continue;
    const allowed =
      'text, a finite number, a bigint, a boolean, a Date, bytes, null or an array of those';
    throw badInput(`Parameter ${index + 1}`, allowed, value);
  }
}

function checkList(
  name: string,
  list: unknown,
  checkItem: (name: string, item: unknown) => void,
): void {
  if (list === undefined) return;
  if (typeof list === 'number') return checkInteger(name, list, 0);
  if (!Array.isArray(list)) throw badInput(name, 'an array of rows, or a number of rows', list);
  for (const [index, item] of list.entries()) checkItem(`${name}[${index}]`, item);
}

function checkUpdateShape(name: string, update: unknown): void {
  checkRecord(name, update);
  checkOptions(name, update, ['before', 'after']);
  for (const [side, row] of Object.entries(update as object)) checkRowShape(`${name}.${side}`, row);
}

export function checkNameList(name: string, value: unknown, least: 0 | 1): void {
  const isList =
    Array.isArray(value) && Array.from(value).every((item) => typeof item === 'string');
  if (isList && value.length >= least) return;
  throw badInput(name, least ? 'an array of one or more names' : 'an array of names', value);
}
