// The elements that matched before an action. A document that came later has none.

// Each wait removes its own baselines. This limit is for those of a test process that has died.
const MOST_KEPT = 64;

const baselines = new Map<string, Set<Element>>();

export function takeBaseline(key: string, elements: Element[]): void {
  baselines.set(key, new Set(elements));
  if (baselines.size > MOST_KEPT) baselines.delete([...baselines.keys()][0]!);
}

export function baselineOf(key: string): Set<Element> | undefined {
  return baselines.get(key);
}

export function forgetBaselines(waitId: string): void {
  for (const key of baselines.keys()) if (key.startsWith(`${waitId}:`)) baselines.delete(key);
}
