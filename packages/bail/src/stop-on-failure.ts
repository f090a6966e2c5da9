import { requireAdapter } from './registry.ts';

/** Call it in a `describe`. Any failure in that group skips the rest of the group, and no more. */
export function stopOnFailure(): void;
export function stopOnFailure(...args: unknown[]): void {
  if (args.length > 0) {
    throw new TypeError('stopOnFailure takes no arguments. Call it in the body of a describe.');
  }
  const adapter = requireAdapter('stopOnFailure', stopOnFailure);
  if (adapter.isRunning()) {
    throw new Error('stopOnFailure() belongs in the body of a describe, not in a test or a hook.');
  }
  adapter.stopOnFailure();
}
