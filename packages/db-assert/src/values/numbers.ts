export function toInteger(digits: string): number | bigint {
  const number = Number(digits);
  return Number.isSafeInteger(number) ? number : BigInt(digits);
}

/** The number with the fewest digits that is stored as the same 32-bit float. */
export function shortestFloat32(number: number): number {
  const stored = Math.fround(number);
  if (stored === 0 || !Number.isFinite(stored)) return stored;
  for (let digits = 1; ; digits++) {
    const candidate = Number(stored.toPrecision(digits));
    if (Math.fround(candidate) === stored) return candidate;
  }
}

export interface Decimal {
  sign: string;
  /** Without zeros at either end, so empty for zero. */
  digits: string;
  exponent: number;
}

export function parseDecimal(text: string): Decimal | undefined {
  const parts = /^(?:\+|(-))?(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text);
  if (!parts) return undefined;
  const [, sign = '', whole = '', fraction = '', power = '0'] = parts;
  const all = (whole + fraction).replace(/^0+/, '');
  let length = all.length;
  while (all[length - 1] === '0') length--;
  if (length === 0) return { sign: '', digits: '', exponent: 0 };
  const exponent = Number(power) - fraction.length + all.length - length;
  return { sign, digits: all.slice(0, length), exponent };
}

/** One spelling for each exact number: `1.50`, `1.5` and `15e-1` share it. */
export function canonicalNumber(text: string): string | undefined {
  const decimal = parseDecimal(text);
  return decimal && `${decimal.sign}${decimal.digits || '0'}e${decimal.exponent}`;
}

/** The number without an exponent, and with at least `scale` decimal places. It never rounds. */
export function plainDecimal(text: string, scale: number): string {
  const point = /^-?[1-9]\d*(\.\d*[1-9])?$/.test(text) ? text.indexOf('.') : undefined;
  if (point !== undefined && scale > 0) {
    return point < 0 ? `${text}.${'0'.repeat(scale)}` : text.padEnd(point + 1 + scale, '0');
  }
  const decimal = parseDecimal(text);
  if (!decimal) return text;
  const places = Math.max(scale, -decimal.exponent);
  const digits = (decimal.digits + '0'.repeat(places + decimal.exponent)).padStart(places + 1, '0');
  const split = digits.length - places;
  return `${decimal.sign}${digits.slice(0, split)}${places ? '.' : ''}${digits.slice(split)}`;
}
