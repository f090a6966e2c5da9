import { groupSuites } from '@unflake/lib-runners';
import type { Item } from '../../core/outline.ts';
import type { Selection } from '../../core/selection.ts';
import type { MochaNode, MochaSuite } from './api.ts';
import { declaredIn } from './declarations.ts';

/** The numbers of a Mocha run, to which hooks may add tests and suites. */
export class Outline {
  private readonly items: Map<MochaNode, Item>;

  constructor(
    private readonly top: MochaSuite,
    readonly root: Item,
    private readonly selection: Selection,
  ) {
    this.items = new Map([[top, root]]);
  }

  /** Call it when the run starts, which with --delay is later than the reporter's creation. */
  start(): void {
    this.selection.see(this.root);
    this.number(this.top, false);
  }

  itemOf(node: MochaNode): Item {
    // A retry is a copy of the test.
    const declared = ('retriedTest' in node && node.retriedTest?.()) || node;
    if (!this.items.has(declared)) this.number(this.top, true);
    return this.items.get(declared) ?? this.items.get(node.parent!)!.add('test', node.title);
  }

  private number(suite: MochaSuite, isLate: boolean): void {
    const parent = this.items.get(suite)!;
    parent.runsWhole ||= groupSuites().has(suite);
    for (const child of declaredIn(suite)) {
      if (!this.items.has(child)) {
        const item = parent.add('tests' in child ? 'suite' : 'test', child.title);
        item.isLate = isLate;
        this.items.set(child, item);
        this.selection.see(item);
      }
      if ('tests' in child) this.number(child, isLate);
    }
  }
}
