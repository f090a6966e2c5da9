import type { Settings } from './options.ts';

export type Kind = 'suite' | 'test';

/** A test file that runs apart from the others. */
export interface FilePlace {
  /** Its index in the sorted list of files. */
  index: number;
  title: string;
}

/** A suite or a test, at the place where it was declared. */
export class Item {
  readonly root: Item;
  /** How far it is indented. A root that stands for no file is not shown, and has -1. */
  readonly depth: number;
  /** Set for a suite whose tests depend on each other. */
  runsWhole = false;
  /** Set if a hook declared it, so that no run can ask for it at the start. */
  isLate = false;
  private placed = 0;

  private constructor(
    private readonly settings: Settings,
    readonly title: string,
    /** Its number, or that of its suite if it has none. */
    readonly parts: readonly number[],
    readonly hasNumber: boolean,
    readonly parent: Item | undefined,
  ) {
    this.root = parent?.root ?? this;
    this.depth = parent ? parent.depth + 1 : parts.length - 1;
  }

  static root(settings: Settings, file?: FilePlace): Item {
    return file
      ? new Item(settings, file.title, [settings.start + file.index], true, undefined)
      : new Item(settings, '', [], false, undefined);
  }

  /** Children must be added in the order of their declaration. */
  add(kind: Kind, title: string, settings: Settings = this.settings): Item {
    const { parts } = this;
    if (kind === 'test' && !settings.numberTests) {
      return new Item(settings, title, parts, false, this);
    }
    const first = parts.length === 0 ? settings.start : 1;
    return new Item(settings, title, [...parts, first + this.placed++], true, this);
  }

  /** What stands before the title: the label and a space, or nothing. */
  prefix(): string {
    return this.hasNumber ? `${this.settings.label(this.parts)} ` : '';
  }

  /** The suites around it that are shown, outermost first, and then itself. */
  lineage(): Item[] {
    return this.depth < 0 ? [] : [...(this.parent?.lineage() ?? []), this];
  }

  /** The least that has to run for this to run as it did. */
  smallestRun(): Item {
    if (!this.parent) return this;
    const outer = this.parent.smallestRun();
    return outer !== this.parent || outer.runsWhole || this.isLate ? outer : this;
  }

  numberedTitle(): string {
    const prefix = this.prefix();
    return prefix + this.bareTitle(prefix);
  }

  /** The title, less the label that the wrappers may have put there. */
  bareTitle(prefix: string = this.prefix()): string {
    return this.title.startsWith(prefix) ? this.title.slice(prefix.length) : this.title;
  }
}

export function compareNumbers(left: readonly number[], right: readonly number[]): number {
  for (let level = 0; level < Math.min(left.length, right.length); level++) {
    if (left[level] !== right[level]) return left[level]! - right[level]!;
  }
  return left.length - right.length;
}

/** Without repeats, and in the same order in every locale and on every system. */
export function sortFiles(files: Iterable<string>): string[] {
  const key = (file: string): string => file.replace(/\\/g, '/');
  return [...new Set(files)].sort((a, b) => (key(a) < key(b) ? -1 : 1));
}
