import { show } from '@unflake/lib-text';
import type { Finding } from '../checks/check.ts';
import type { Guarded } from '../page/protocol.ts';
import type { Matcher } from './expected.ts';

const SECRET = "a password field's value";

export function someMatch<T>(values: T[], matcher: Pick<Matcher<T>, 'matches'>): Finding<T> {
  const index = values.findIndex((value) => matcher.matches(value));
  if (index >= 0) return { answer: 'yes', value: values[index]!, seen: show(values[index]) };
  if (values.length === 0) return { answer: 'no', seen: '0 elements' };
  return { answer: 'no', value: values[0], seen: show(values.length > 1 ? values : values[0]) };
}

/**
 * For what may be a password. Only the page knows whether it is, so the expected value is left out
 * of the description, and shown here once it is known to be harmless.
 */
export function someGuardedMatch<T>(values: Guarded<T>[], matcher: Matcher<T>): Finding<T> {
  const found = someMatch(
    values.map(({ value }) => value),
    matcher,
  );
  if (values.some(({ isSecret }) => isSecret)) {
    return {
      ...found,
      isSecret: true,
      seen: found.answer === 'yes' ? SECRET : `${SECRET}, which differs`,
    };
  }
  const isMiss = found.answer === 'no' && values.length > 0;
  return isMiss ? { ...found, seen: `${found.seen}, not ${matcher.description}` } : found;
}
