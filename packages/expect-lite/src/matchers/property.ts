import {
  compare,
  display,
  classOf,
  hasEntries,
  into,
  type Place,
  type Properties,
} from '@unflake/lib-equality';
import { badInput, isThenable } from '@unflake/lib-input';
import { nearest } from '@unflake/lib-text';
import { formatPath, parsePath, pathOf } from '../messages/path.ts';
import {
  comparisonVerdict,
  verdict,
  verdictWithReason,
  wrongKind,
  type Matcher,
} from './matcher.ts';

export type PropertyPath = PropertyKey | readonly PropertyKey[];

const isKey = (key: unknown): boolean => ['string', 'number', 'symbol'].includes(typeof key);

/** `'a.b[0]'` is a path, unless the object has a property of just that name. */
function stepsOf(path: PropertyPath, object: object): readonly PropertyKey[] {
  if (typeof path === 'object') return path;
  if (typeof path !== 'string' || path in object) return [path];
  const steps = parsePath(path);
  return steps.length > 0 ? steps : [path];
}

function whyMissing(owner: unknown, place: Place, step: PropertyKey): string {
  const subject = pathOf(place) || 'it';
  if (Object(owner) !== owner) return `${subject} is ${display(owner)}`;
  const similar = typeof step === 'string' && nearest(step, Object.keys(owner as object));
  return `${subject} has no ${display(step)}${similar ? ` (the nearest is ${display(similar)})` : ''}`;
}

export const haveProperty: Matcher = {
  arity: [1, 2],
  check(path: unknown) {
    if (Array.isArray(path) ? path.length > 0 && path.every(isKey) : isKey(path)) return;
    throw badInput('The path of haveProperty', 'a key or an array of keys', path);
  },
  judge(actual: unknown, path: PropertyPath, ...expected: unknown[]) {
    const steps = stepsOf(path, Object(actual) as object);
    const claim = (): string =>
      `have the property ${formatPath(steps)}${expected.length > 0 ? ` equal to ${display(expected[0])}` : ''}`;
    if (Object(actual) !== actual) return wrongKind(actual, claim, 'an object');

    let value = actual;
    let place: Place;
    for (const step of steps) {
      if (value === null || value === undefined || !(step in Object(value))) {
        if (isThenable(value) || hasEntries(value)) {
          const what = isThenable(value)
            ? 'a promise'
            : `a ${classOf(value as object).name}, whose entries are not properties`;
          const reason = `${pathOf(place) || 'it'} is ${what}`;
          return verdictWithReason('unknown', actual, claim, () => reason);
        }
        return verdictWithReason('no', actual, claim, () => whyMissing(value, place, step));
      }
      value = (value as Properties)[step];
      place = into(place, step);
    }
    if (expected.length === 0) return verdict(true, actual, claim);
    const comparison = compare(value, expected[0], place);
    const found = comparisonVerdict(comparison, actual, claim, 'have the expected property');
    return { ...found, expected: expected[0] };
  },
};
