import { loadedModules } from './loaded-modules.ts';

/** The copies of Mocha that are loaded, which need not be the one that we would resolve. */
export function loadedMochas<Mocha extends { Suite: unknown }>(): Mocha[] {
  return loadedModules<Mocha | undefined>(/\/lib\/mocha\.c?js$/).filter(
    (exported): exported is Mocha => exported?.Suite !== undefined,
  );
}
