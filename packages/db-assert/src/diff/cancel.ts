export type Batches<T> = readonly (() => T[])[];

export interface Remainder<T> {
  removed: T[];
  added: T[];
}

/** What is left of two multisets once equal items have cancelled out. */
export function cancelEqual<T>(
  before: Batches<T>,
  after: Batches<T>,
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

  inStep(before, after, (items, isBefore) =>
    isBefore ? enter(items, removed, added) : enter(items, added, removed),
  );
  return { removed: [...removed.values()].flat(), added: [...added.values()].flat() };
}

/** Loads the sides in step. If both are in much the same order, little is in memory at a time. */
export function inStep<T>(
  before: Batches<T>,
  after: Batches<T>,
  onBatch: (items: T[], isBefore: boolean) => void,
): void {
  for (let b = 0, a = 0; b < before.length || a < after.length;) {
    const beforeIsBehind = b < before.length && b * after.length <= a * before.length;
    onBatch(beforeIsBehind ? before[b++]!() : after[a++]!(), beforeIsBehind);
  }
}

export function append<Key, T>(groups: Map<Key, T[]>, key: Key, item: T): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}
