import { relative } from 'node:path';
import { GROUP_MARK } from '@unflake/lib-runners';
import { LAUNCH } from '../../core/launch.ts';
import type { Settings } from '../../core/options.ts';
import { Item } from '../../core/outline.ts';
import type { Selection } from '../../core/selection.ts';
import type { Location, Suite, TestCase } from './api.ts';
import { fileSuites, keyOf, pathOf, type Catalogue, type Entry } from './catalogue.ts';

export interface Origin {
  file: string;
  project: string;
  location: Location | undefined;
}

/** Gives each project's copy of a file a root of its own, with the catalogue's numbers. */
export class Outline {
  readonly tests: Map<TestCase, Item> = new Map();
  /** Where each suite and test of this run is declared. */
  readonly origins: Map<Item, Origin> = new Map();

  constructor(settings: Settings, catalogue: Catalogue, run: Suite, selection: Selection) {
    const paths = [...catalogue.keys()];
    const rootOf = (path: string, suffix = ''): Item =>
      Item.root(settings, {
        index: paths.indexOf(path),
        title: relative(LAUNCH.folder, path) + suffix,
      });
    const see = (item: Item, entries: Entry[] = []): void => {
      selection.see(item);
      for (const entry of entries) see(add(item, entry), entry.children);
    };
    if (selection.active) for (const [path, entries] of catalogue) see(rootOf(path), entries);

    for (const file of fileSuites(run)) {
      const project = file.project()?.name ?? '';
      const repeat = file.allTests()[0]?.repeatEachIndex;
      const suffix = (project && ` [${project}]`) + (repeat ? ` (repeat ${repeat})` : '');
      const origin = { file: pathOf(file), project, location: undefined };
      const root = rootOf(origin.file, suffix);
      this.origins.set(root, origin);
      this.place(root, file.entries(), catalogue.get(origin.file)!, origin);
    }
  }

  /** A describe in serial mode, or with `stopOnFailure`, shows itself in its tests' annotations. */
  markGroups(test: TestCase): void {
    const suites = this.tests.get(test)!.parent!.lineage();
    for (const { type, description = '', location } of test.annotations) {
      if (type !== 'serial' && type !== GROUP_MARK) continue;
      const trace =
        location && type === 'serial' ? `${location.file}:${location.line}:` : description;
      const inTrace = suites.filter((suite) => {
        const place = this.origins.get(suite)?.location;
        return place && trace.includes(`${place.file}:${place.line}:`);
      });
      (inTrace.pop() ?? suites[0]!).runsWhole = true;
    }
  }

  private place(parent: Item, nodes: (Suite | TestCase)[], entries: Entry[], origin: Origin): void {
    const byKey = new Map<string, (Suite | TestCase)[]>();
    for (const node of nodes) byKey.set(keyOf(node), [...(byKey.get(keyOf(node)) ?? []), node]);
    for (const entry of entries) {
      const item = add(parent, entry);
      const found = byKey.get(entry.key) ?? [];
      if (!found[0]) continue;
      this.origins.set(item, { ...origin, location: found[0].location });
      for (const node of found) if (node.type === 'test') this.tests.set(node, item);
      const inner = found.flatMap((node) => (node.type === 'test' ? [] : node.entries()));
      if (entry.children) this.place(item, inner, entry.children, origin);
    }
  }
}

function add(parent: Item, { title, children }: Entry): Item {
  return parent.add(children ? 'suite' : 'test', title);
}
