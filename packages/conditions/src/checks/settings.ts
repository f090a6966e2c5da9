import type { Timing } from '@unflake/lib-polling';
import type { Check } from './check.ts';
import type { Poller } from './user-function.ts';

export interface Progress<T> {
  /** Milliseconds since the wait began. */
  elapsed: number;
  /** The number of this look, from 1. */
  attempt: number;
  /** What the look saw, as the timeline would put it. */
  seen: string;
  /** Undefined for what a password field holds. */
  value: T | undefined;
}

/** A wait's options, checked and with the defaults filled in. */
export interface Settings<T> extends Timing {
  message?: string;
  onProgress?: (progress: Progress<T>) => void;
  failIf?: Check<unknown>;
  action?: Poller<unknown>;
  ignores: (error: unknown) => boolean | Promise<boolean>;
  /** Whether an error from the last look explains the failure, and so is quoted in full. */
  quotesLastError?: boolean;
}
