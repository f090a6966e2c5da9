import { badInput } from '@unflake/lib-input';

/** Milliseconds, or a string such as `'750ms'`, `'5s'`, `'30m'` or `'2h'`. */
export type Duration = number | `${number}${'ms' | 's' | 'm' | 'h'}`;

const UNITS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };

/** @param name the option, for the error message */
export function parseDuration(name: string, value: unknown): number {
  if (typeof value === 'number' && value >= 0) return value;
  const parts = typeof value === 'string' && /^(\d*\.?\d+)(ms|s|m|h)$/.exec(value);
  if (parts) return +parts[1]! * UNITS[parts[2]!]!;
  const allowed = "0 or more milliseconds, or a string such as '750ms', '5s', '30m' or '2h'";
  throw badInput(name, allowed, value, typeof value === 'number' ? RangeError : TypeError);
}

/** "420 ms", "1.5 s", "30 min". */
export function formatDuration(ms: number): string {
  if (ms < 999.5) return `${Math.round(ms)} ms`;
  return ms < 120_000 ? `${+(ms / 1000).toFixed(2)} s` : `${+(ms / 60_000).toFixed(1)} min`;
}
