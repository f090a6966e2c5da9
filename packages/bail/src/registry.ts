import { atCallSite, captureCallSite } from '@unflake/lib-text';
import type { StopOnFailureOptions } from './core/groups.ts';

export type Body = (this: unknown, ...args: unknown[]) => unknown;

/** What `critical` and `stopOnFailure` need from the runner that has been set up. */
export interface Adapter {
  /** `critical` has made this function. */
  criticalDeclared?(body: Body): void;
  /** Calls the function that `critical` was given. This shows even when other wrappers hide ours. */
  callCritical(body: Body, self: unknown, args: unknown[]): unknown;
  /** True once declaring is over. */
  isRunning(): boolean;
  /** Applies to the suite that is being declared. */
  stopOnFailure(options: StopOnFailureOptions): void;
}

export interface Registry {
  adapter?: Adapter;
  when?: (error: Error) => boolean;
  readonly criticalBodies: WeakSet<object>;
}

const KEY = Symbol.for('unflake.bail');

/** The ESM and CommonJS builds share one. A sandbox has its own. */
export function registry(global: object = globalThis): Registry {
  return ((global as { [KEY]?: Registry })[KEY] ??= { criticalBodies: new WeakSet() });
}

export function isCriticalBody(body: unknown, { criticalBodies }: Registry = registry()): boolean {
  return criticalBodies.has(body as object);
}

export function requireAdapter(name: string, caller: (...args: never[]) => unknown): Adapter {
  const { adapter } = registry();
  if (adapter) return adapter;
  const error = new Error(
    `${name}() cannot stop anything, because @unflake/bail is not set up. Add one of these:
  Protractor  plugins: [{ package: '@unflake/bail/protractor' }]
  Jasmine     requires: ['@unflake/bail/jasmine'], or import it in a helper
  Mocha       --require @unflake/bail/mocha
  Vitest      plugins: [bail()], with bail from '@unflake/bail/vitest'
  Jest        withBail(config), from '@unflake/bail/jest'
  Playwright  withBail(test), from '@unflake/bail/playwright'
  Cucumber    import '@unflake/bail/cucumber' in the first support file`,
  );
  throw atCallSite(error, captureCallSite(caller));
}
