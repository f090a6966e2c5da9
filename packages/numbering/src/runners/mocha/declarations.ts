import { loadedModules, projectRequire } from '@unflake/lib-runners';
import type { MochaModule, MochaNode, MochaSuite } from './api.ts';

const DECLARED: unique symbol = Symbol.for('unflake.numbering.declared');
const WATCHED = Symbol.for('unflake.numbering.watched');

type Recorded = MochaSuite & { [DECLARED]?: MochaNode[] };

export function findMochas(): MochaModule[] {
  const loaded = loadedModules<Partial<MochaModule>>(/\/mocha\/lib\/mocha\.c?js$/);
  if (loaded.length > 0) return loaded.filter((mocha): mocha is MochaModule => 'Suite' in mocha);
  try {
    return [projectRequire()('mocha') as MochaModule];
  } catch {
    // If a run does follow, `declaredIn` says what is wrong.
    return [];
  }
}

/** Mocha keeps tests and suites apart, and prunes both for `.only`, so we keep our own list. */
export function watchDeclarations(): void {
  for (const { Suite } of findMochas()) {
    if (WATCHED in Suite.prototype) continue;
    Object.defineProperty(Suite.prototype, WATCHED, { value: true });
    for (const name of ['addTest', 'addSuite'] as const) {
      const add = Suite.prototype[name];
      Suite.prototype[name] = function (this: Recorded, child) {
        (this[DECLARED] ??= []).push(child);
        return add.call(this, child);
      };
    }
  }
}

export function declaredIn(suite: Recorded): readonly MochaNode[] {
  const declared = suite[DECLARED] ?? [];
  if (declared.length < suite.tests.length + suite.suites.length) {
    throw new Error(
      'The numbering reporter was loaded after the tests, so it cannot tell their order. Load it after Mocha and before the test files.',
    );
  }
  return declared;
}
