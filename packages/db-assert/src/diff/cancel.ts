export interface Remainder<T> {
  removed: T[];
  added: T[];
}

/**
 * What is left of two multisets once equal items have cancelled out. Each side comes in batches,
 * which are loaded in step: if both are in much the same order, little is in memory at a time.
 */
export function cancelEqual<T>(
  before: readonly (() => T[])[],
  after: readonly (() => T[])[],
  identify: (item: T) => string,
): Remainder<T> {
  const removed = new Map<string, T[]>();
  const added = new Map<string, T[]>();

  function enter(items: T[], own: Map<string, T[]>, other: Map<string, T[]>): void {
    for (const item of items) {
      const identity = identify(item);
      const opposites = other.get(identity);
      if (!opposites) append(own, identity, item);
      else if (opposites.length > 1) opposites.pop();
      else other.delete(identity);
    }
  }

  for (let b = 0, a = 0; b < before.length || a < after.length;) {
    const beforeIsBehind = b < before.length && b * after.length <= a * before.length;
    if (beforeIsBehind) enter(before[b++]!(), removed, added);
    else enter(after[a++]!(), added, removed);
  }
  return { removed: [...removed.values()].flat(), added: [...added.values()].flat() };
}

export function append<T>(groups: Map<string, T[]>, key: string, item: T): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}
