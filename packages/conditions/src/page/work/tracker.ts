// The tracker runs before the page's own scripts, in a bundle of its own. This is all that ours sees.
import type { Load, TrackerOptions } from '../protocol.ts';

export interface Pending {
  what: string;
  /** In milliseconds. */
  age?: number;
}

/** Work that the tracker has seen and does not count, but that a framework waits for. */
export interface Excused {
  requests: number;
  /** Also loops and long timers. */
  hasAny: boolean;
}

export interface Tracker {
  /** Runs once for each call of `trackWork`, and again if the window gets a new document. */
  configure(options: TrackerOptions): void;
  pending(): Pending[];
  excused(): Excused;
  /** Changes whenever work that counts begins or ends. */
  epoch(): string;
  counts(load: Load): boolean;
  /** What `start` sets going is ours, and no work of the page's. */
  uncounted<T>(start: () => T): T;
  /** The windows of its same-origin frames, also of those in shadow roots. */
  frames: Set<Window>;
}

export const TRACKER = '__unflakeTracker';

export function trackerOf(view: Window): Tracker | undefined {
  return (view as unknown as Record<string, Tracker | undefined>)[TRACKER];
}
