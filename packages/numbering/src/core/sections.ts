import type { Item } from './outline.ts';

/** The tests of one root: of the whole run, or of one file among several. */
export interface Section {
  done: number;
  total: number;
  /** The suite whose heading was printed last. */
  openSuite?: Item;
  waiting: string;
  ended: boolean;
}

/** Gives sections their turn to print, so that files that run side by side do not mix. */
export class Sections {
  readonly all: Map<Item, Section> = new Map();
  private readonly queue: Section[] = [];

  of(root: Item): Section {
    let section = this.all.get(root);
    if (!section) this.all.set(root, (section = { done: 0, total: 0, waiting: '', ended: false }));
    return section;
  }

  /** A section joins the queue with its first text. @returns what may be printed now */
  add(section: Section, text: string): string {
    if (section.ended && !this.queue.includes(section)) return text;
    if (!this.queue.includes(section)) this.queue.push(section);
    section.waiting += text;
    return this.release();
  }

  /** @returns what may be printed now */
  end(section: Section): string {
    section.ended = true;
    return this.release();
  }

  sum(key: 'done' | 'total'): number {
    let sum = 0;
    for (const section of this.all.values()) sum += section[key];
    return sum;
  }

  private release(): string {
    let text = '';
    for (let first = this.queue[0]; first; first = this.queue[0]) {
      text += first.waiting;
      first.waiting = '';
      if (!first.ended) break;
      this.queue.shift();
    }
    return text;
  }
}
