import { withCause } from '@unflake/lib-text';

/** Stops the run when it fails a test or a hook. So does any error with `critical: true`. */
export class CriticalError extends Error {
  override readonly name = 'CriticalError';
  readonly critical = true;

  // Spelt out, so that users need not have ES2022's `ErrorOptions` in their `lib`.
  constructor(message?: string, options?: { cause?: unknown }) {
    super(message);
    withCause(this, options?.cause);
  }
}
