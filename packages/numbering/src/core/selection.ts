import { badInput } from '@unflake/lib-input';
import type { Item } from './outline.ts';

/** The subtrees that UNFLAKE_ONLY asks for. Without that variable, it holds everything. */
export class Selection {
  readonly active: boolean;
  private readonly wanted: number[][];
  private readonly missing: Set<string>;

  constructor(text: string = process.env.UNFLAKE_ONLY ?? '') {
    this.active = text.trim() !== '';
    this.wanted = (this.active ? text.split(',') : []).map((entry) => {
      if (/^\d+(\.\d+)*$/.test(entry.trim())) return entry.split('.').map(Number);
      throw badInput(
        'UNFLAKE_ONLY',
        'numbers with commas between, such as 1.2,3',
        text,
        RangeError,
      );
    });
    this.missing = new Set(this.wanted.map((parts) => parts.join('.')));
  }

  /** Notes that the item exists. */
  see(item: Item): void {
    if (this.missing.size > 0) this.missing.delete(item.parts.join('.'));
  }

  includes(item: Item): boolean {
    return !this.active || this.wanted.some((parts) => startsWith(item.parts, parts));
  }

  /** Whether the suite is included, or has to be entered on the way to something that is. */
  enters(suite: Item): boolean {
    return this.includes(suite) || this.wanted.some((parts) => startsWith(parts, suite.parts));
  }

  unmatched(): string[] {
    return [...this.missing];
  }
}

function startsWith(parts: readonly number[], start: readonly number[]): boolean {
  return start.every((part, level) => part === parts[level]);
}

export function unmatchedMessage(numbers: readonly string[]): string {
  return `UNFLAKE_ONLY asks for ${numbers.join(', ')}, but no suite or test has ${numbers.length > 1 ? 'those numbers' : 'that number'}.`;
}
