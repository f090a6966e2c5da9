import { longestDelay, type DelayName } from '../app/delays.ts';

/** What a busy machine may add to a delay, in milliseconds. */
const MARGIN = 800;

/** How long to keep looking before concluding that what follows this delay is not coming. */
export function outlast(name: DelayName): number {
  return longestDelay(name) + MARGIN;
}
