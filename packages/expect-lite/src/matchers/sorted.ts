import { display, familyOf } from '@unflake/lib-equality';
import { badInput, checkFunction, checkOptions, isThenable } from '@unflake/lib-input';
import { verdict, verdictWithReason, wrongKind, type Matcher, type Verdict } from './matcher.ts';
import { scaleOf } from './numbers.ts';

export interface SortOptions<Item, Key = Item> {
  /** `'ascending'` by default. Ties pass in both. */
  order?: 'ascending' | 'descending';
  /** Gives what to order an item by. */
  by?: (item: Item) => Key;
  /** Orders two keys, as for `Array.prototype.sort`. Without it, strings go by code unit. */
  compare?: (a: Key, b: Key) => number;
}

const kindOf = (key: unknown): string | undefined =>
  typeof key === 'string' ? 'a string' : scaleOf(key);

/** Many a `compare` calls these ties, so a misspelt `by` or an unparsed date would pass. */
function hasNoOrder(key: unknown): boolean {
  return key === undefined || Number.isNaN(familyOf(key) === 'Date' ? Number(key) : key);
}

function natural(a: unknown, b: unknown): number {
  return Number((a as number) > (b as number)) - Number((a as number) < (b as number));
}

export const beSorted: Matcher = {
  arity: [0, 1],
  check(options?: SortOptions<unknown>) {
    checkOptions('beSorted', options, ['order', 'by', 'compare']);
    const { order, by, compare } = options ?? {};
    if (order !== undefined && order !== 'ascending' && order !== 'descending') {
      throw badInput('order', "'ascending' or 'descending'", order);
    }
    if (by !== undefined) checkFunction('by', by);
    if (compare !== undefined) checkFunction('compare', compare);
  },
  judge(actual: unknown, { order = 'ascending', by, compare }: SortOptions<unknown> = {}) {
    const claim = (): string => `be in ${order} order`;
    if (!Array.isArray(actual)) return wrongKind(actual, claim, 'an array');
    const keys = Array.from(actual, (item: unknown) => (by ? by(item) : item));
    const name = (index: number): string =>
      `[${index}] ${display(actual[index])}${by ? ` (by ${display(keys[index])})` : ''}`;
    const cannotTell = (reason: string): Verdict =>
      verdictWithReason('unknown', actual, claim, () => reason);

    const pending = keys.findIndex((key, index) => isThenable(key) || isThenable(actual[index]));
    if (pending !== -1) return cannotTell(`${name(pending)} is a promise; await it first`);
    if (compare) {
      const odd = keys.findIndex(hasNoOrder);
      if (odd !== -1) return cannotTell(`${name(odd)} has no order`);
    } else {
      const kind = kindOf(keys[0]);
      const odd = keys.findIndex((key) => kind === undefined || kindOf(key) !== kind);
      if (odd !== -1) {
        return cannotTell(`${name(odd)} is not ${kind ?? 'a number, a string or a valid date'}`);
      }
    }
    let misplaced: number | undefined;
    for (let index = 1; index < keys.length; index++) {
      const sign: unknown = (compare ?? natural)(keys[index - 1], keys[index]);
      if (typeof sign !== 'number' || Number.isNaN(sign)) {
        return cannotTell(
          `compare gave ${display(sign)} for ${name(index - 1)} and ${name(index)}`,
        );
      }
      if (order === 'ascending' ? sign > 0 : sign < 0) misplaced ??= index;
    }
    if (misplaced === undefined) return verdict(true, actual, claim);
    const reason = (): string => `${name(misplaced - 1)} comes before ${name(misplaced)}`;
    return verdictWithReason('no', actual, claim, reason);
  },
};
