// `steady` and `races` must know when a test is inside one of our waits, and no package imports another.

export interface OwnWait {
  /** What the wait is for. It is a plain wait by default. */
  kind?: 'action' | 'read' | 'absence';
  description?: string;
  /** The objects that stand for the page that it looks at. */
  owners?: object[];
}

export type OwnWaitHook = <T>(wait: OwnWait, run: () => Promise<T>) => Promise<T>;

const HOOK = Symbol.for('@unflake/own-wait');
const hooks = globalThis as Record<symbol, OwnWaitHook | undefined>;

export function hookOwnWaits(hook: OwnWaitHook): void {
  hooks[HOOK] ??= hook;
}

export function asOwnWait<T>(wait: OwnWait, run: () => Promise<T>): Promise<T> {
  return hooks[HOOK] ? hooks[HOOK](wait, run) : run();
}
