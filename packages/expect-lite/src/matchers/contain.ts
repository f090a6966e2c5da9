import {
  display,
  familyOf,
  hasEntries,
  isPattern,
  isPlaceholder,
  trialsOf,
} from '@unflake/lib-equality';
import { escapeInvisible } from '@unflake/lib-text';
import { itemsOf, MOST_ITEMS, sizeOf } from './items.ts';
import { verdict, verdictWithReason, wrongKind, type Matcher, type Verdict } from './matcher.ts';

export const contain: Matcher = {
  arity: [1, 1],
  judge(actual: unknown, expected: unknown) {
    const claim = (): string => `contain ${display(expected)}`;
    const cannotTell = (reason: string): Verdict =>
      verdictWithReason('unknown', actual, claim, () => reason);
    if (typeof actual === 'string') {
      if (typeof expected === 'string') return verdict(actual.includes(expected), actual, claim);
      return cannotTell('a string only contains strings');
    }
    const items = itemsOf(actual);
    if (!items) return wrongKind(actual, claim, 'a string or an iterable');

    const limit = sizeOf(actual) === undefined ? MOST_ITEMS : Infinity;
    const tryItem = trialsOf(expected);
    const kinds = new Set<Kind>();
    let doubt: string | undefined;
    let index = 0;
    for (const item of items) {
      const trial = tryItem(item);
      if (trial.answer === 'yes') {
        return verdictWithReason('yes', actual, claim, () => `it does, at [${index}]`);
      }
      if (trial.answer === 'unknown') {
        doubt ??= `cannot tell for [${index}]: ${escapeInvisible(trial.doubt!.reason)}`;
      }
      if (item !== null && item !== undefined) kinds.add(kindOf(item));
      if (++index === limit) return cannotTell(`it has not ended after ${limit} items`);
    }
    doubt ??= whyNeverFound(actual as object, kinds, expected);
    return doubt === undefined ? verdict(false, actual, claim) : cannotTell(doubt);
  },
};

type Kind = 'string' | 'object' | 'other';

function kindOf(value: unknown): Kind {
  if (typeof value === 'string') return 'string';
  return Object(value) === value ? 'object' : 'other';
}

/** Under `not`, a search that could never succeed would pass whatever the items are. */
function whyNeverFound(actual: object, kinds: Set<Kind>, expected: unknown): string | undefined {
  if (isPlaceholder(expected) || kinds.size !== 1) return undefined;
  const wanted = kindOf(expected);
  if (familyOf(actual) === 'TypedArray' && wanted !== 'other') {
    return 'its items are numbers; convert it to a string to look for text';
  }
  if (isKeyed(actual) && !Array.isArray(expected)) {
    return 'its items are [key, value] pairs; look in its keys() or values()';
  }
  if (kinds.has('string') && wanted === 'object') {
    return `its items are strings${isPattern(expected) ? '; use stringMatching' : ''}`;
  }
  return kinds.has('object') && wanted === 'string' ? 'none of its items is a string' : undefined;
}

function isKeyed(collection: object): boolean {
  if (!hasEntries(collection) || 'add' in collection) return false;
  const [first] = collection as Iterable<unknown>;
  return Array.isArray(first) && first.length === 2;
}
