/** What one look found. "Could not tell" (`unknown`) is never a yes, and never a no. */
export type Look<T> =
  | { answer: 'yes'; value: T; seen: string }
  | { answer: 'no'; value?: T; seen: string; cause?: unknown }
  | { answer: 'unknown'; value?: undefined; seen: string; cause?: unknown };

export type YesLook<T> = Extract<Look<T>, { answer: 'yes' }>;

export interface LookContext {
  /** Aborted when the wait ends without success, so that a look in flight can stop. */
  signal: AbortSignal;
}
