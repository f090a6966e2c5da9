import {
  NULL_CELL,
  textCell,
  type Cell,
  type ScalarKind,
  type ValueType,
} from '../../values/cell.ts';
import { oneOf } from '../../values/limits.ts';
import { answerTo, type Session } from '../session.ts';
import { parseArrays, type ArrayItem } from './array-literal.ts';
import { OID, postgresLimits } from './limits.ts';

interface TypeFacts {
  name: string;
  /** The base type, if this is a domain. */
  base: number | null;
  modifier: number;
  /** The type of the items, if this is an array that separates them by commas. */
  element: number | null;
  /** The labels, if this is an enum. */
  labels: string[] | null;
}

/** The types in use that `KINDS` lacks, and those that they are made of. */
export interface Types {
  byOid: Record<number, TypeFacts>;
  /** Every label, since even a composite or a range may print one. */
  enums: string | null;
}

const TYPES = `
  WITH RECURSIVE used(oid) AS (
    SELECT unnest(string_to_array($1::text, ','))::oid
    UNION SELECT unnest(ARRAY[t.typbasetype, t.typelem]) FROM used JOIN pg_type t USING (oid))
  SELECT json_build_object(
    'enums', (SELECT json_agg(enumlabel ORDER BY oid)::text FROM pg_enum),
    'byOid', json_object_agg(t.oid, json_build_object(
      'name', format_type(t.oid, NULL),
      'base', CASE t.typtype WHEN 'd' THEN t.typbasetype::int8 END,
      'modifier', t.typtypmod,
      'element', CASE WHEN t.typoutput = 'array_out'::regproc AND t.typdelim = ','
        THEN t.typelem::int8 END,
      'labels', (
        SELECT json_agg(enumlabel ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = t.oid)))
  )::text
  FROM used JOIN pg_type t USING (oid)`;

export async function readTypes(session: Session, used: readonly number[]): Promise<Types> {
  const others = [...new Set(used)].filter((oid) => !(oid in KINDS));
  if (others.length === 0) return { byOid: {}, enums: null };
  const { byOid, enums } = JSON.parse(await answerTo(session, TYPES, [others.join()])) as Types;
  return { byOid: byOid ?? {}, enums };
}

const KINDS: Record<number, ScalarKind> = {
  16: 'boolean',
  17: 'bytes',
  [OID.int8]: 'integer',
  [OID.int2]: 'integer',
  [OID.int4]: 'integer',
  [OID.text]: 'text',
  [OID.oid]: 'integer',
  114: 'json',
  700: 'float32',
  701: 'float',
  [OID.char]: 'text',
  [OID.varchar]: 'text',
  1082: 'date',
  1083: 'time',
  1114: 'datetime',
  1184: 'instant',
  [OID.bit]: 'bits',
  1562: 'bits',
  1700: 'decimal',
  [OID.uuid]: 'uuid',
  3802: 'json',
};

export interface PostgresType {
  type: ValueType;
  decode: (raw: string) => Cell;
  /** An array of it is known to be flat and separated by commas. */
  isPlain: boolean;
  /** The type that a value is bound as, if the server's `=` finds every row that we would match. */
  comparesAs?: 'int8' | 'text' | 'uuid';
}

const COMPARES_AS: Record<number, PostgresType['comparesAs']> = {
  [OID.int8]: 'int8',
  [OID.int2]: 'int8',
  [OID.int4]: 'int8',
  [OID.text]: 'text',
  [OID.varchar]: 'text',
  [OID.uuid]: 'uuid',
};

/** @param declared the type as SQL names it, with its modifier */
export function postgresType(
  oid: number,
  modifier: number,
  declared: string,
  types: Types,
): PostgresType {
  const kind = KINDS[oid];
  if (kind) {
    return {
      type: { kind, limits: () => postgresLimits(kind, oid, modifier) },
      decode: oid === OID.char ? decodePadded : (raw) => decodeScalar(raw, kind),
      isPlain: true,
      comparesAs: COMPARES_AS[oid],
    };
  }
  const facts = types.byOid[oid];
  if (facts?.base) return postgresType(facts.base, facts.modifier, declared, types);
  if (facts?.element) {
    const name = declared.endsWith('[]') ? declared.slice(0, -2) : types.byOid[facts.element]!.name;
    const inner = postgresType(facts.element, modifier, name, types);
    return {
      type: { kind: 'array', element: inner.type },
      decode: (raw) => decodeArray(raw, inner.decode),
      isPlain: false,
    };
  }
  const labels = facts?.labels;
  return {
    type: labels
      ? { kind: 'text', limits: () => [oneOf(labels)] }
      : { kind: 'text', spelledAs: declared },
    decode: (raw) => textCell(raw, 'text'),
    isPlain: false,
  };
}

function decodeScalar(raw: string, kind: ScalarKind): Cell {
  if (kind === 'boolean') return textCell(raw === 't' ? '1' : '0', kind);
  if (kind === 'bytes') return { value: Buffer.from(raw.slice(2), 'hex'), identity: raw };
  return textCell(raw, kind);
}

function decodePadded(raw: string): Cell {
  return { value: raw.replace(/(?<! ) +$/, ''), identity: raw };
}

function decodeArray(raw: string, decodeElement: (raw: string) => Cell): Cell {
  const decode = (item: ArrayItem): Cell => {
    if (!Array.isArray(item)) return item === null ? NULL_CELL : decodeElement(item);
    const cells = item.map(decode);
    return {
      value: cells.map((cell) => cell.value),
      identity: JSON.stringify(cells.map((cell) => cell.identity)),
    };
  };
  // An array that does not start at 1 has its bounds in front: `[0:1]={a,b}`.
  const start = raw.indexOf('{');
  const { value, identity } = decode(parseArrays(raw.slice(start))[0]!);
  return { value, identity: raw.slice(0, start) + identity };
}
