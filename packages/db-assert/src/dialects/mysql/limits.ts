import type { ScalarKind } from '../../values/cell.ts';
import {
  between,
  bitCount,
  byteCount,
  characterCount,
  digits,
  finite,
  floatRange,
  integerOf,
  noCharacter,
  oneOf,
  someOf,
  unpadded,
  unsigned,
  type Limit,
} from '../../values/limits.ts';
import { shortestFloat32 } from '../../values/numbers.ts';
import {
  clockUpTo,
  fourDigitYear,
  fractionDigits,
  instantBetween,
  realDay,
} from '../../values/time-limits.ts';

export interface Server {
  isMariaDb: boolean;
  version: string;
  /** The modes of the session and of the server, whose other sessions do the writing. */
  modes: string;
  largestPacket: number;
}

const INTEGER_BITS: Record<string, number> = {
  tinyint: 8,
  smallint: 16,
  mediumint: 24,
  bigint: 64,
};
const BYTE_LIMITS: Record<string, number> = {
  tiny: 2 ** 8 - 1,
  '': 2 ** 16 - 1,
  medium: 2 ** 24 - 1,
};

const BEYOND_16_BITS = /[\u{10000}-\u{10ffff}]/u;
const OUTSIDE_CHARSET: Record<string, RegExp> = {
  ascii: /[^\0-\x7f]/,
  latin1: /[^\0-\xff€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]/,
};

/** @param declared such as `int(10) unsigned` */
export function mysqlLimits(
  kind: ScalarKind,
  declared: string,
  charset: string | null,
  server: Server,
): Limit[] {
  const [, type = '', first, second] = /^(\w+)(?:\((\d+)(?:,(\d+))?\))?/.exec(declared) ?? [];
  const size = Number(first ?? 0);
  const isUnsigned = declared.includes('unsigned');
  const number = [finite, ...(isUnsigned ? [unsigned] : [])];
  const places = second === undefined ? [] : [digits(size, Number(second))];
  const day = [
    fourDigitYear,
    ...(server.modes.includes('ALLOW_INVALID_DATES') ? [] : [realDay(true)]),
  ];
  switch (kind) {
    case 'boolean':
    case 'integer':
      return [type === 'year' ? year : integerOf(INTEGER_BITS[type] ?? 32, !isUnsigned)];
    case 'decimal':
      return [...number, ...places];
    case 'float':
      return [...number, floatRange(Number), ...places];
    case 'float32':
      return [...number, floatRange(Math.fround), ...places.map(ofFloat32)];
    case 'bits':
      return [bitCount(size, true)];
    case 'time':
      return [clockUpTo('838:59:59.999999', true), fractionDigits(size)];
    case 'date':
    case 'datetime':
      return [...day, fractionDigits(size)];
    case 'instant':
      return [instantBetween('1970-01-01 00:00:00', lastInstant(server)), fractionDigits(size)];
    case 'bytes':
      return type.endsWith('binary') ? [byteCount(size, type === 'binary')] : lobLimits(type);
    case 'text':
      if (type === 'enum' || type === 'set') return [labelLimit(type, declared)];
      return [
        ...(type.endsWith('char') ? [characterCount(size)] : lobLimits(type)),
        ...(type === 'char' && !server.modes.includes('PAD_CHAR') ? [unpadded] : []),
        ...charsetLimits(charset),
      ];
    default:
      return [];
  }
}

const year: Limit = (expected) =>
  Number(expected) === 0 ? undefined : between(1901n, 2155n)(expected);

function ofFloat32(limit: Limit): Limit {
  return (expected) =>
    limit(typeof expected === 'object' ? expected : shortestFloat32(Number(expected)));
}

function lastInstant({ isMariaDb, version }: Server): string {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  return isMariaDb && major * 100 + minor >= 1105 ? '2106-02-07 06:28:15' : '2038-01-19 03:14:07';
}

function lobLimits(type: string): Limit[] {
  const most = BYTE_LIMITS[/^(\w*)(?:text|blob)$/.exec(type)?.[1] ?? 'none'];
  return most ? [characterCount(most), byteCount(most, false)] : [];
}

function charsetLimits(charset: string | null): Limit[] {
  if (!charset || /^(utf8mb4|utf16|utf32|gb18030)/.test(charset)) return [];
  return [noCharacter(OUTSIDE_CHARSET[charset] ?? BEYOND_16_BITS, `text in ${charset}`)];
}

const ESCAPES: Record<string, string> = { '\\0': '\0', '\\n': '\n', '\\r': '\r' };

function labelLimit(type: 'enum' | 'set', declared: string): Limit {
  const labels = [...declared.matchAll(/'((?:[^'\\]|''|\\.)*)'/gs)].map(([, label]) =>
    label!.replace(/''|\\./gs, (escape) => ESCAPES[escape] ?? escape[1]!),
  );
  const limit = type === 'set' ? someOf(labels) : oneOf(labels);
  return (expected) => {
    // Outside strict mode, a wrong label is stored as an empty one.
    if (expected === '') return undefined;
    // The catalogue shows a character beyond 16 bits as a question mark.
    if (typeof expected !== 'string') return declared.includes('?') ? undefined : limit(expected);
    return limit(expected) && limit(expected.replace(new RegExp(BEYOND_16_BITS, 'gu'), '?'));
  };
}
