import type { Body } from '../../registry.ts';
import type { Result } from './api.ts';
import type { Step } from './tracker.ts';

/** What differs between Jasmine 2, whose insides are open, and later versions, which hide them. */
export interface Version {
  runStarted(): void;
  /** The spec has been announced, and must not run. */
  skip?(id: string, reason: string): void;
  /** Whether it was we who made this spec pending. */
  wasSkipped(result: Result): boolean;
  /** Calls a spec's body or a hook. */
  call(step: Step, body: Body, self: unknown, args: unknown[]): unknown;
}
