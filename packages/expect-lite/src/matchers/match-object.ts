import { classOf, compare, display, isObject, partial } from '@unflake/lib-equality';
import { badInput } from '@unflake/lib-input';
import { comparisonVerdict, wrongKind, type Matcher } from './matcher.ts';

export const matchObject: Matcher = {
  arity: [1, 1],
  check(sample: unknown) {
    if (Array.isArray(sample) || (isObject(sample) && classOf(sample).plain)) return;
    throw badInput('The sample of matchObject', 'a plain object or an array', sample);
  },
  judge(actual: unknown, sample: object) {
    const claim = (): string => `match ${display(sample)}`;
    if (!isObject(actual)) return wrongKind(actual, claim, 'an object');
    if (Array.isArray(actual) !== Array.isArray(sample)) {
      return wrongKind(actual, claim, Array.isArray(sample) ? 'an array' : 'a single object');
    }
    return comparisonVerdict(compare(actual, partial(sample)), actual, claim, 'match the sample');
  },
};
