import type { Jasmine, JasmineNode } from './api.ts';
import { currentFilter } from './filter.ts';

/** What will become of each spec that no filter leaves out, by id. */
export type Forecast = Map<string, 'due' | 'skipped'>;

/**
 * Before version 6, Jasmine does not say how many specs will run, nor which are focused, so this
 * watches the declarations.
 * @returns a function to call when the run starts
 */
export function watchDeclarations({ env, major }: Jasmine): () => Forecast {
  const focused = new Set<string>();
  const skipped = new Set<string>();
  const lists = { fit: focused, fdescribe: focused, xit: skipped, xdescribe: skipped };
  for (const name of Object.keys(lists) as (keyof typeof lists)[]) {
    const declare = env[name];
    env[name] = (...args) => {
      const node = declare.apply(env, args);
      lists[name].add(node.id);
      return node;
    };
  }

  const holdsFocus = (node: JasmineNode): boolean =>
    node.children?.some((child) => focused.has(child.id) || holdsFocus(child)) ?? false;

  return () => {
    const forecast: Forecast = new Map();
    const passes = major === 2 ? (spec: JasmineNode) => !spec.disabled : currentFilter(env);
    const visit = (node: JasmineNode, inFocus: boolean, inSkipped: boolean): void => {
      // A focus within a focused suite takes the place of the suite's.
      inFocus ||= focused.has(node.id) && !holdsFocus(node);
      inSkipped ||= skipped.has(node.id) || (major === 2 && Boolean(node.markedPending));
      if (node.children) for (const child of node.children) visit(child, inFocus, inSkipped);
      else if (inFocus && passes(node)) forecast.set(node.id, inSkipped ? 'skipped' : 'due');
    };
    visit(env.topSuite(), focused.size === 0, false);
    return forecast;
  };
}

/** A result does not tell a spec that called `pending()` from one declared without a body. */
export function onPending(listener: () => void): void {
  const globals = globalThis as { pending?: (reason?: string) => void };
  const { pending } = globals;
  if (!pending) return;
  globals.pending = (reason) => {
    listener();
    pending(reason);
  };
}
