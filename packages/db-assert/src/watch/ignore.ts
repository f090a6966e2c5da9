import type { NamedTable } from './names.ts';

export function isPattern(entry: string): boolean {
  return entry.includes('*');
}

/**
 * The entries of `ignore`. In a pattern, `*` stands for any part of one name and never crosses a
 * dot, so `*_log` means tables and cannot hide a column such as `users.change_log`.
 */
export class IgnoreList {
  private readonly patterns: string[][];

  constructor(private readonly entries: readonly string[]) {
    this.patterns = entries.filter(isPattern).map((entry) => entry.split('.'));
  }

  /** Whether it has the table or, if one is given, that column of it. */
  has({ names, schema, name, isLocal }: NamedTable, column?: string): boolean {
    const rest = column === undefined ? [] : [column];
    if (names.some((each) => this.entries.includes([each, ...rest].join('.')))) return true;
    return this.patterns.some(
      (pattern) =>
        fits(pattern, [schema, name, ...rest]) ||
        ((isLocal || pattern[0] === '*') && fits(pattern, [name, ...rest])),
    );
  }
}

function fits(pattern: readonly string[], names: readonly string[]): boolean {
  return (
    pattern.length === names.length && pattern.every((part, index) => fitsName(part, names[index]!))
  );
}

function fitsName(pattern: string, name: string): boolean {
  const [first, ...others] = pattern.split('*') as [string, ...string[]];
  const last = others.pop();
  if (last === undefined) return name === first;
  let position = first.length;
  for (const part of others) {
    const found = name.indexOf(part, position);
    if (found < 0) return false;
    position = found + part.length;
  }
  return name.startsWith(first) && name.slice(position).endsWith(last);
}
