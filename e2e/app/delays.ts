import { createHash } from 'node:crypto';

/** Every delay of the app's server, in milliseconds. */
const USUAL = {
  signIn: 200,
  cookieBanner: 100,
  rows: 200,
  write: 200,
  mail: 400,
  reportSection: 150,
  settings: 400,
  syncBatch: 150,
  syncGap: 100,
  import: 200,
};

export type DelayName = keyof typeof USUAL;
export type Delay = (name: DelayName) => number;

export function longestDelay(name: DelayName): number {
  return 2 * USUAL[name];
}

/** With a seed, each delay is random, from none to twice the usual. */
export function createDelay(seed?: string): Delay {
  if (!seed) return (name) => USUAL[name];

  // A sequence for each name, so that a seed replays even when requests arrive in another order.
  const draws = new Map<DelayName, number>();
  return (name) => {
    const draw = draws.get(name) ?? 0;
    draws.set(name, draw + 1);
    const hash = createHash('sha256').update(`${seed}:${name}:${draw}`).digest();
    return Math.round((hash.readUInt32BE() / 2 ** 32) * longestDelay(name));
  };
}
