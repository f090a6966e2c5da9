import { resolve } from 'node:path';
import { GROUP_TAGS } from '@unflake/lib-runners';
import type { Settings } from '../../core/options.ts';
import { Item, sortFiles } from '../../core/outline.ts';
import type { Container, GherkinDocument, Pickle, Row, Scenario } from './api.ts';

/** A scenario or an example row, where it is written. */
export interface Place {
  item: Item;
  file: string;
  line: number;
  name: string;
}

/** Numbers features in the order of their paths, so that the order of the run moves nothing. */
export class Outline {
  readonly root: Item;
  /** By the id of the scenario or the row. */
  readonly places: Map<string, Place> = new Map();
  /** The keyword and the line of each step, by its id. */
  readonly steps: Map<string, { keyword: string; line: number }> = new Map();
  private readonly names: Map<string, string>;

  /** @param knownFiles the run's features in order, if this process may have loaded only some */
  constructor(
    settings: Settings,
    documents: readonly GherkinDocument[],
    pickles: Iterable<Pickle>,
    folder: string,
    knownFiles: readonly string[] = [],
  ) {
    this.root = Item.root(settings);
    this.names = new Map([...pickles].map((pickle) => [nodeOf(pickle), pickle.name]));
    const features = new Map(documents.map(({ uri, feature }) => [resolve(folder, uri), feature]));
    for (const file of new Set([...knownFiles, ...sortFiles(features.keys())])) {
      const feature = features.get(file);
      if (feature) this.addContainer(this.root, feature, file);
      else this.root.add('suite', '');
    }
  }

  placeOf(pickle: Pickle): Place {
    return this.places.get(nodeOf(pickle))!;
  }

  private addContainer(parent: Item, container: Container, file: string): void {
    const item = parent.add('suite', container.name);
    item.runsWhole = isGroup(container);
    for (const { rule, scenario, background } of container.children) {
      for (const { id, keyword, location } of (scenario ?? background)?.steps ?? []) {
        this.steps.set(id, { keyword, line: location.line });
      }
      if (rule) this.addContainer(item, rule, file);
      if (scenario) this.addScenario(item, scenario, file);
    }
  }

  private addScenario(parent: Item, scenario: Scenario, file: string): void {
    const place = (item: Item, { id, location }: Scenario | Row): void => {
      this.places.set(id, { item, file, line: location.line, name: this.names.get(id) ?? '' });
    };
    if (scenario.examples.length === 0) return place(parent.add('test', scenario.name), scenario);
    const outline = parent.add('suite', scenario.name);
    outline.runsWhole = [scenario, ...scenario.examples].some(isGroup);
    for (const row of scenario.examples.flatMap(({ tableBody }) => tableBody)) {
      const name = this.names.get(row.id) ?? scenario.name;
      // Without a placeholder in the name, only its cells tell a row from the others.
      const title = name === scenario.name ? row.cells.map(({ value }) => value).join(', ') : name;
      place(outline.add('test', title), row);
    }
  }
}

function nodeOf({ astNodeIds }: Pickle): string {
  return astNodeIds[astNodeIds.length - 1]!;
}

function isGroup({ tags }: Pick<Container, 'tags'>): boolean {
  return tags.some(({ name }) => name === GROUP_TAGS.any || name === GROUP_TAGS.critical);
}
