// Guesses which values will differ on the next run. Leaving out a constant value only makes a
// suggested expectation weaker, while keeping a varying one makes it fail, so doubt means "varies".
import type { Value } from '../data.ts';
import type { Column } from '../dialects/dialect.ts';

const DAY_SECONDS = 86_400;
const YEAR_SECONDS = 365 * DAY_SECONDS;
const JULIAN_DAY_OF_1970 = 2_440_587.5;

const TIME_KINDS = ['time', 'datetime', 'instant'];
const TIME_NAME = /(^|_)(at|on|unix|time|timestamp|date|ts|expires?|expiry|until|deadline)$/;
const TOUCH_NAME = /(^|_)(updated?|modified|changed|touched|mtime|last)(_|$)/;
const KEY_NAME = /(^|_)(ids?|uid|uuid|guid|pk|fk|by)$/;
const SECRET_NAME = /(^|_)(token|salt|secret|nonce|hash|digest|passwd|password|otp|rands?)(_|$)/;
const GENERATING_DEFAULT = /auto_increment|\b(nextval|\w*uuid\w*|rand\w*)\s*\(/i;
const CLOCK_DEFAULT = /current_(timestamp|date|time)|\b(now|unixepoch|unix_timestamp)\(|'now'/i;

function snakeCase(name: string): string {
  return name.replace(/([a-z\d])([A-Z])/g, '$1_$2').toLowerCase();
}

const nowInSeconds = (): number => Date.now() / 1000;

/** Whether a number is near the present, counted in any unit that programs keep time in. */
function isClockReading(number: number): boolean {
  const readings = [1, 1e3, 1e6, 1e9].map((unit) => number / unit);
  if (!Number.isInteger(number)) readings.push((number - JULIAN_DAY_OF_1970) * DAY_SECONDS);
  return readings.some((seconds) => Math.abs(seconds - nowInSeconds()) < 2 * YEAR_SECONDS);
}

/** A date that is long past, such as a birthday, does not come from the clock. */
function hasTimeInText(text: string): boolean {
  if (/\d\d:\d\d:\d\d|\d[T ]\d\d:\d\d/.test(text)) return true;
  const dates = text.match(/\d{4}-\d\d-\d\d/g) ?? [];
  if (dates.some((date) => Date.parse(date) / 1000 > nowInSeconds() - YEAR_SECONDS)) return true;
  return (text.match(/\d{10,19}/g) ?? []).map(Number).some(isClockReading);
}

/** UUIDs, hashes and tokens are long, and switch between digits and cases more than words do. */
function looksRandom(text: string): boolean {
  if (/[\da-f]{8}(-[\da-f]{4}){3}-|[\da-f]{16}|^\$\w+\$/i.test(text)) return true;
  return (text.match(/[\w+/-]{10,}/g) ?? []).some((word) => {
    const switches = word.match(/\d(?=[a-zA-Z])|[a-zA-Z](?=\d)|[a-z](?=[A-Z])/g) ?? [];
    return switches.length >= Math.max(3, word.length / 6);
  });
}

export function isEmpty(value: Value): boolean {
  return value === null || value === '' || value === 0 || value === false;
}

/** @param name the column or JSON member that holds the value */
function isTime(name: string, value: Value): boolean {
  if (typeof value === 'string') return hasTimeInText(value);
  if (typeof value !== 'number' && typeof value !== 'bigint') return false;
  return isClockReading(Number(value)) || (value > 1e9 && TIME_NAME.test(snakeCase(name)));
}

/** Judges a single value by its look, and by the name of the column or JSON member that holds it. */
export function varies(name: string, value: Value): boolean {
  if (isEmpty(value) || value === true) return false;
  const words = snakeCase(name);
  if (KEY_NAME.test(words) || SECRET_NAME.test(words) || isTime(name, value)) return true;
  if (Buffer.isBuffer(value)) return value.length >= 16;
  return typeof value === 'string' && looksRandom(value);
}

export function holdsTime({ name, type, definition }: Column, value: Value): boolean {
  if (TIME_KINDS.includes(type.kind) || CLOCK_DEFAULT.test(definition)) return true;
  // A sentence or a document that mentions a time is more than a time.
  const isProse = typeof value === 'string' && !/^[\d\s:.+TZ-]+(UTC)?$/.test(value);
  return !isProse && isTime(name, value);
}

/** Whether the column says when its row was last written, as `updated_at` does. */
export function isTouchTime(column: Column, value: Value): boolean {
  return TOUCH_NAME.test(snakeCase(column.name)) && holdsTime(column, value);
}

export function isFilledByDatabase({ definition }: Column): boolean {
  return GENERATING_DEFAULT.test(definition);
}
