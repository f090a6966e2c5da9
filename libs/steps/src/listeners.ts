// Several packages may listen in one process, each with its own copy of this code, so they share their state.
import { AsyncLocalStorage } from 'node:async_hooks';
import { hookOwnWaits, type OwnWait } from '@unflake/lib-polling';
import { continuesGesture } from './gestures.ts';
import type { Step, StepListener, StepPage } from './step.ts';

interface Shared {
  /** The one that was added last comes first. */
  listeners: StepListener[];
  /** The objects and prototypes whose methods have been replaced. */
  patched: WeakSet<object>;
  /** By the object that stands for it in `Tracking.owners`. */
  pages: WeakMap<object, StepPage>;
  lastPage?: StepPage;
  /** The latest that was no sleep. */
  lastStep?: Step;
  prepared: WeakMap<object, Map<StepListener, Promise<void>>>;
  /** Set inside a step, whose own calls to the driver are no further steps. */
  nesting: AsyncLocalStorage<{ isOver: boolean }>;
  /** How many waits are under way where the control flow hides the nesting: the driver's, and our own. */
  waits: number;
  ownWaits: number;
}

export function shared(): Shared {
  return ((globalThis as Record<symbol, Shared | undefined>)[Symbol.for('@unflake/steps/1')] ??= {
    listeners: [],
    patched: new WeakSet(),
    pages: new WeakMap(),
    prepared: new WeakMap(),
    nesting: new AsyncLocalStorage(),
    waits: 0,
    ownWaits: 0,
  });
}

/** @returns whether this is the first call for the object, in any copy of this code */
export function claim(object: object): boolean {
  const { patched } = shared();
  return !patched.has(object) && !!patched.add(object);
}

export function listenToSteps(listener: StepListener): void {
  const { listeners } = shared();
  if (!listeners.includes(listener)) listeners.unshift(listener);
  hookOwnWaits(takeOwnWait);
}

export const isNested = (): boolean => shared().nesting.getStore()?.isOver === false;

export async function nested<T>(run: () => PromiseLike<T>): Promise<T> {
  const step = { isOver: false };
  try {
    return await shared().nesting.run(step, run);
  } finally {
    step.isOver = true;
  }
}

/** Puts every listener's script into the later documents of this browser or context. */
export function prepare(tracking: StepPage['tracking']): Promise<unknown> {
  const { listeners, prepared } = shared();
  const owner = tracking.owners[0]!;
  const done = prepared.get(owner) ?? new Map<StepListener, Promise<void>>();
  prepared.set(owner, done);
  for (const listener of listeners.filter((one) => !done.has(one))) {
    const preparing = tracking.preload(listener.script).then(() => listener.prepare?.(tracking));
    // If the browser is in trouble, the step itself will say so, and the next one tries again.
    done.set(
      listener,
      preparing.catch(() => void done.delete(listener)),
    );
  }
  return Promise.all(done.values());
}

export function captureStack(): string {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 50;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return stack;
}

export function stackIfWanted(): string | undefined {
  return shared().listeners.some(({ wantsStacks }) => wantsStacks) ? captureStack() : undefined;
}

/** Hands the step to the listeners, the last of which runs it. */
export async function take<T>(step: Step, run: () => Promise<T>): Promise<T> {
  const state = shared();
  state.lastPage = step.page;
  step.continuesGesture = continuesGesture(state.lastStep, step);
  if (step.kind !== 'sleep') state.lastStep = step;
  const from = (index: number): Promise<T> =>
    state.listeners[index]?.around(step, () => from(index + 1)) ?? run();
  if (step.kind !== 'wait') await prepare(step.page.tracking);
  return await from(0);
}

async function takeOwnWait<T>(wait: OwnWait, run: () => Promise<T>): Promise<T> {
  const state = shared();
  const page = wait.owners?.map((owner) => state.pages.get(owner)).find(Boolean) ?? state.lastPage;
  const counted = async (): Promise<T> => {
    state.ownWaits++;
    try {
      return await nested(run);
    } finally {
      state.ownWaits--;
    }
  };
  const isInWait = state.waits > 0 || state.ownWaits > 0;
  if (!page || (isInWait && wait.kind !== 'action')) return counted();
  const { kind = 'wait', description: target } = wait;
  return take({ kind, name: 'unflake', target, page, stack: stackIfWanted() }, counted);
}
