import { loadedMochas, projectRequire } from '@unflake/lib-runners';
import type { MochaModule, MochaNode, MochaSuite } from './api.ts';

const DECLARED: unique symbol = Symbol.for('unflake.numbering.declared');
const WATCHED = Symbol.for('unflake.numbering.watched');

type Recorded = MochaSuite & { [DECLARED]?: MochaNode[] };

export function findMochas(): MochaModule[] {
  const loaded = loadedMochas<MochaModule>();
  if (loaded.length > 0) return loaded;
  try {
    return [projectRequire()('mocha') as MochaModule];
  } catch {
    // If a run does follow, `adoptUnseen` makes up for it.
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

/** mocha-multi-reporters loads us after the tests. Their order is then the one in which they run. */
export function adoptUnseen(suite: Recorded): void {
  const seen = new Set(declaredIn(suite));
  const unseen = [...suite.tests, ...suite.suites].filter((child) => !seen.has(child));
  suite[DECLARED] = [...unseen, ...seen];
  suite.suites.forEach(adoptUnseen);
}

export function declaredIn(suite: Recorded): readonly MochaNode[] {
  return suite[DECLARED] ?? [];
}
