import type { Jasmine, JasmineEnv, JasmineNode, SpecFilter } from './api.ts';

/** From this version on, the methods of `env` may not be replaced. */
export const SEALED_FROM = 6;

export function currentFilter(env: JasmineEnv): SpecFilter {
  return env.configuration?.().specFilter ?? env.specFilter!;
}

/**
 * Leaves out the specs that `keeps` rejects, on top of any other filter. That has to happen before
 * Jasmine plans the run, or the `beforeAll` of a suite that is left out would still run.
 * @returns a function that tells whether the filter took effect
 */
export function addFilter({ env, major }: Jasmine, keeps: SpecFilter): () => boolean {
  let ours: SpecFilter | undefined;
  const isInPlace = (): boolean => currentFilter(env) === ours;
  const chain = (): void => {
    if (isInPlace()) return;
    const theirs = currentFilter(env);
    ours = (spec) => keeps(spec) && theirs(spec);
    if (env.configure) env.configure({ specFilter: ours });
    else env.specFilter = ours;
  };

  if (major >= SEALED_FROM) {
    chain();
    // --filter replaces the filter after the helpers have loaded, and before the specs do.
    for (const name of ['describe', 'fdescribe', 'it', 'fit']) onGlobalRead(name, chain);
    return isInPlace;
  }

  let applied = false;
  const { execute } = env;
  env.execute = (...args) => {
    applied = true;
    // Jasmine 2 has asked its filter already, as each spec was declared.
    if (major === 2) disableRejected(env.topSuite(), keeps);
    else chain();
    return execute.apply(env, args);
  };
  return () => applied;
}

function disableRejected(node: JasmineNode, keeps: SpecFilter): void {
  if (node.children) for (const child of node.children) disableRejected(child, keeps);
  else if (!keeps(node)) node.disable!();
}

/** Unlike a wrapper, a getter adds no stack frame, from which Jasmine takes a spec's file name. */
function onGlobalRead(name: string, listener: () => void): void {
  let value: unknown = Reflect.get(globalThis, name);
  Object.defineProperty(globalThis, name, {
    configurable: true,
    enumerable: true,
    get: () => (listener(), value),
    set: (replacement: unknown) => void (value = replacement),
  });
}
