import { sortFiles } from '../../core/outline.ts';
import type { Suite, TestCase } from './api.ts';

/** A describe or a test, as plain data. */
export interface Entry {
  key: string;
  title: string;
  line: number;
  children?: Entry[];
}

/** What each test file declares, whichever project runs it, in the order of the files' numbers. */
export type Catalogue = Map<string, Entry[]>;

export function keyOf({ type, title, location }: Suite | TestCase): string {
  return `${type} ${location?.line}:${location?.column} ${title}`;
}

export function fileSuites(root: Suite): Suite[] {
  return root.suites.flatMap((project) => project.suites);
}

export function pathOf(file: Suite): string {
  return file.location!.file;
}

/** @param listed what the project holds without filters. What it lacks is put after it. */
export function catalogueOf(root: Suite, listed?: Catalogue): Catalogue {
  const files = fileSuites(root);
  const catalogue: Catalogue = new Map(listed);
  for (const path of sortFiles(files.map(pathOf)))
    if (!catalogue.has(path)) catalogue.set(path, []);
  for (const file of files) merge(catalogue.get(pathOf(file))!, file, listed !== undefined);
  return catalogue;
}

/** Projects with a `grep` of their own each hold a part of a file. */
function merge(entries: Entry[], suite: Suite, atEnd: boolean): void {
  const known = new Map(entries.map((entry) => [entry.key, entry]));
  let next = 0;
  for (const node of suite.entries()) {
    const key = keyOf(node);
    let entry = known.get(key);
    if (entry) {
      next = Math.max(next, entries.indexOf(entry, next) + 1);
    } else {
      const line = node.location?.line ?? 0;
      entry = { key, title: node.title, line, children: node.type === 'test' ? undefined : [] };
      while (next < entries.length && (atEnd || entries[next]!.line < line)) next++;
      entries.splice(next++, 0, entry);
      known.set(key, entry);
    }
    if (node.type !== 'test') merge(entry.children!, node, atEnd);
  }
}
