import { types } from 'node:util';
import { forText, type Limit } from './limits.ts';
import { normaliseTime } from './time.ts';

function forTime(limit: (text: string) => string | false): Limit {
  const ofText = forText((text) => limit(normaliseTime(text)));
  return (expected) => ofText(types.isDate(expected) ? expected.toISOString() : expected);
}

export function fractionDigits(most: number): Limit {
  return forTime(
    (text) =>
      (/\.(\d+)/.exec(text)?.[1]?.length ?? 0) > most &&
      (most === 0 ? 'whole seconds' : `times with up to ${most} digits after the seconds`),
  );
}

/** @param allowsZeros MySQL can store a year, month or day of zero */
export function realDay(allowsZeros: boolean): Limit {
  return forText((text) => {
    const parts = /^(\d+)-(\d\d)-(\d\d)/.exec(text);
    if (!parts) return false;
    const [year, month, day] = parts.slice(1).map(Number) as [number, number, number];
    if (year * month * day === 0) return !allowsZeros && 'dates of the calendar';
    // There is no year 0, so 1 BC is the leap year.
    const counted = text.endsWith('BC') ? year - 1 : year;
    const days = new Date(Date.UTC(2000 + (counted % 400), month, 0)).getUTCDate();
    return (month > 12 || day > days) && 'dates of the calendar';
  });
}

export const fourDigitYear: Limit = forText(
  (text) => !/^\d{4}-[^B]*$/.test(text) && 'dates up to the year 9999',
);

/** Both ends are included, and are in UTC. MySQL's zero timestamp is always allowed. */
export function instantBetween(first: string, last: string): Limit {
  return forTime((text) => {
    const seconds = text.slice(0, first.length);
    const fits = text === '0000-00-00 00:00:00' || (seconds >= first && seconds <= last);
    return !fits && `instants from ${first}Z to ${last}Z`;
  });
}

export function clockUpTo(last: string, isSigned: boolean): Limit {
  return forTime((text) => {
    const clock = isSigned ? text.replace(/^-/, '') : text;
    const padded = (time: string): string => time.replace(/^(?=\d\d:)/, '0');
    const fits = /^([1-9]?\d\d):/.test(clock) && padded(clock) <= padded(last);
    return !fits && `times ${isSigned ? `from -${last} ` : 'up '}to ${last}`;
  });
}
