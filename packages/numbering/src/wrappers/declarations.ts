import { AsyncLocalStorage } from 'node:async_hooks';
import { isThenable } from '@unflake/lib-input';
import { loadedMochas } from '@unflake/lib-runners';
import { failAtExit } from '../core/exit.ts';
import type { Settings } from '../core/options.ts';
import { Item, type Kind } from '../core/outline.ts';
import { Selection, unmatchedMessage } from '../core/selection.ts';
import { watchDeclarations } from '../runners/mocha/declarations.ts';
import { currentRunner, type Runner } from './runner.ts';

export type DeclareTest = (title: string, body: () => void) => unknown;

const CURRENT: unique symbol = Symbol.for('unflake.numbering.declarations');
const shared = globalThis as { [CURRENT]?: Declarations };

/** The outline so far, which every call of `numbered` in a run adds to. */
export class Declarations {
  readonly selection: Selection;
  /** Each `start` has its own sequence, so that a file can claim a range of numbers. */
  private readonly roots = new Map<number, Item>();
  // Vitest runs a suite's body later, and node:test runs async bodies side by side.
  private readonly openSuite = new AsyncLocalStorage<Item>();
  private openBodies = 0;

  private constructor(private readonly runner: Runner) {
    // If some tests are not wrapped, our numbers differ from the reporter's, and only one may choose.
    this.selection = runner.reporterSelects ? new Selection('') : new Selection();
  }

  /** Call it only from a declaration: the first call may declare a hook or a test of its own. */
  static current(declareTest: DeclareTest): Declarations {
    const runner = currentRunner();
    const known = shared[CURRENT];
    if (known && known.runner.scope === runner.scope) return known;
    const fresh = (shared[CURRENT] = new Declarations(runner));
    // So that a reporter that is loaded after the tests gives the same numbers.
    if (runner.afterRun && loadedMochas().length > 0) watchDeclarations();
    runner.afterRun?.(() => void delete shared[CURRENT]);
    if (fresh.selection.active) fresh.guard(declareTest);
    return fresh;
  }

  add(kind: Kind, title: string, settings: Settings): Item {
    const item = (this.openSuite.getStore() ?? this.root(settings)).add(kind, title, settings);
    this.selection.see(item);
    return item;
  }

  inside(suite: Item, body: () => unknown): unknown {
    const close = (): void => {
      // While it is enabled, it slows every promise in the process.
      if (--this.openBodies === 0) this.openSuite.disable();
    };
    this.openBodies++;
    let result: unknown;
    try {
      return (result = this.openSuite.run(suite, body));
    } finally {
      if (isThenable(result)) result.then(close, close);
      else close();
    }
  }

  private root(settings: Settings): Item {
    const root = this.roots.get(settings.start) ?? Item.root(settings, this.runner.file);
    this.roots.set(settings.start, root);
    this.selection.see(root);
    return root;
  }

  private guard(declareTest: DeclareTest): void {
    const { selection, runner } = this;
    if (runner.judge === 'test') {
      declareTest('UNFLAKE_ONLY matches a suite or a test', () => {
        const unmatched = selection.unmatched();
        if (unmatched.length > 0) throw new Error(unmatchedMessage(unmatched));
      });
    } else if (runner.judge === 'exit') {
      failAtExit(() => {
        const unmatched = selection.unmatched();
        if (unmatched.length === 0) return false;
        console.error(unmatchedMessage(unmatched));
        return true;
      });
    }
  }
}
