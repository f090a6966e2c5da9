import type { ScalarKind } from '../../values/cell.ts';
import {
  between,
  bitCount,
  characterCount,
  digits,
  floatRange,
  integerOf,
  noCharacter,
  unpadded,
  type Limit,
} from '../../values/limits.ts';
import { clockUpTo, fractionDigits, realDay } from '../../values/time-limits.ts';

// The OIDs of built-in types never change.
export const OID = {
  int8: 20,
  int2: 21,
  int4: 23,
  text: 25,
  oid: 26,
  char: 1042,
  varchar: 1043,
  bit: 1560,
  uuid: 2950,
} as const;

const INTEGER_BITS: Record<number, number> = { [OID.int8]: 64, [OID.int2]: 16 };
const MODIFIER_OFFSET = 4;

/** @param modifier a length or precision, packed as in `atttypmod`, or -1 */
export function postgresLimits(kind: ScalarKind, oid: number, modifier: number): Limit[] {
  const size = modifier - MODIFIER_OFFSET;
  const fraction = fractionDigits(modifier < 0 ? 6 : modifier);
  switch (kind) {
    case 'boolean':
      return [between(0n, 1n)];
    case 'integer':
      return [integerOf(INTEGER_BITS[oid] ?? 32, oid !== OID.oid)];
    case 'decimal':
      // The scale is the low 11 bits, with a sign.
      return modifier < 0 ? [] : [digits(size >> 16, ((size & 0x7ff) ^ 1024) - 1024)];
    case 'float':
      return [floatRange(Number)];
    case 'float32':
      return [floatRange(Math.fround)];
    case 'bits':
      return modifier < 0 ? [] : [bitCount(modifier, oid === OID.bit)];
    case 'text':
      return [
        noCharacter(/\0/, 'text without NUL characters'),
        ...(modifier < 0 ? [] : [characterCount(size)]),
        ...(oid === OID.char ? [unpadded] : []),
      ];
    case 'time':
      return [clockUpTo('24:00:00', false), fraction];
    case 'date':
    case 'datetime':
    case 'instant':
      return [realDay(false), fraction];
    default:
      return [];
  }
}
