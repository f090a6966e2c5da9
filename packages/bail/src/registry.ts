import { atCallSite, captureCallSite } from '@unflake/lib-text';

export type Body = (this: unknown, ...args: unknown[]) => unknown;

/** What `critical` and `stopOnFailure` need from the runner that has been set up. */
export interface Adapter {
  /** `critical` has made this function. */
  criticalDeclared?(body: Body): void;
  /** A critical function is starting. This shows even when other wrappers hide the function. */
  criticalStarted(): void;
  /** True once declaring is over. */
  isRunning(): boolean;
  /** Applies to the suite that is being declared. */
  stopOnFailure(): void;
}

interface Registry {
  adapter?: Adapter;
  when?: (error: Error) => boolean;
  readonly criticalBodies: WeakSet<object>;
}

const KEY = Symbol.for('unflake.bail');

/** The ESM and CommonJS builds share one. */
export function registry(): Registry {
  return ((globalThis as { [KEY]?: Registry })[KEY] ??= { criticalBodies: new WeakSet() });
}

export function isCriticalBody(body: unknown): boolean {
  return registry().criticalBodies.has(body as object);
}

export function requireAdapter(name: string, caller: (...args: never[]) => unknown): Adapter {
  const { adapter } = registry();
  if (adapter) return adapter;
  const error = new Error(
    `${name}() cannot stop anything, because @unflake/bail is not set up. Add one of these:
  Protractor  plugins: [{ package: '@unflake/bail/protractor' }]
  Jasmine     requires: ['@unflake/bail/jasmine'], or import it in a helper
  Mocha       --require @unflake/bail/mocha
  Vitest      plugins: [bail()], with bail from '@unflake/bail/vitest'`,
  );
  throw atCallSite(error, captureCallSite(caller));
}
