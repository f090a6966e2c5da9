const TIMESTAMP =
  /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d)?(\.\d+)? ?(Z|([+-])(\d\d)(?::?(\d\d))?(?::(\d\d))?)?$/;

/**
 * One spelling for each time: a space after the date, no zeros at the end of the fraction and, if
 * it has a zone, UTC with a `Z`. Other text, such as `infinity`, is left alone.
 */
export function normaliseTime(text: string): string {
  if (text.length === 19 && text[10] === ' ' && text[16] === ':' && text[13] === ':') return text;
  const parts = TIMESTAMP.exec(text);
  if (!parts) return text.replace(/(?<=:\d\d)\.\d+$/, trimFraction);
  const [, date, minutes, seconds = ':00', fraction = '', zone, sign, ...offset] = parts;
  const clock = `${date} ${minutes}${seconds}`;
  if (!zone) return clock + trimFraction(fraction);

  const offsetSeconds = offset.reduce((sum, part) => sum * 60 + Number(part ?? 0), 0);
  const shift = (sign === '-' ? 1000 : -1000) * offsetSeconds;
  const utc = new Date(Date.parse(`${clock.replace(' ', 'T')}Z`) + shift);
  if (Number.isNaN(utc.getTime())) return text;
  return `${utc.toISOString().slice(0, -5).replace('T', ' ')}${trimFraction(fraction)}Z`;
}

function trimFraction(fraction: string): string {
  return fraction.replace(/\.?0*$/, '');
}

/** Whether the text is a date and time that names its zone; undefined if it is no date and time. */
export function hasZone(text: string): boolean | undefined {
  const parts = TIMESTAMP.exec(text);
  return parts ? parts[5] !== undefined : undefined;
}
