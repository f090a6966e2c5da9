import { isThenable } from '@unflake/lib-input';
import { show } from '@unflake/lib-text';
import { isObject } from './classes.ts';
import { equals, UNAWAITED, type Comparison } from './comparison.ts';
import { into, type Place } from './findings.ts';
import { compareMembers } from './members.ts';
import { ruleOf, type Placeholder } from './placeholder.ts';
import { keysOf, type Properties } from './properties.ts';

// Jasmine's placeholders call these, with the sample on either side. Vitest's read the same
// argument as a list of custom testers.
const FOREIGN_CONTEXT = Object.assign([], {
  equals: (a: unknown, b: unknown): boolean => equals(a, b) || equals(b, a),
  contains: (items: Iterable<unknown>, wanted: unknown): boolean =>
    [...items].some((item) => equals(item, wanted)),
});

export function compareWithPlaceholder(
  comparison: Comparison,
  actual: unknown,
  expected: Placeholder,
  place: Place,
): void {
  const settle = (matches: unknown): void => {
    if (matches === false) comparison.differ({ kind: 'changed', place, actual, expected });
    else if (matches !== true) {
      comparison.cannotTell(place, `asymmetricMatch returned ${show(matches)}, not a boolean`);
    }
  };
  const wrongKind = (kind: string): void =>
    comparison.cannotTell(place, isThenable(actual) ? UNAWAITED : `${show(actual)} is not ${kind}`);

  const rule = ruleOf(expected);
  switch (rule?.kind) {
    case undefined:
      return settle(expected.asymmetricMatch(actual, FOREIGN_CONTEXT));
    case 'value':
      if (isThenable(actual) && !rule.test(actual)) return comparison.cannotTell(place, UNAWAITED);
      return settle(rule.test(actual));
    case 'string':
      return typeof actual === 'string' ? settle(rule.test(actual)) : wrongKind('a string');
    case 'array':
      if (!Array.isArray(actual)) return wrongKind('an array');
      return compareMembers(comparison, actual, rule.sample, place, { allowExtra: true });
    case 'object':
      if (!isObject(actual) || isThenable(actual)) return wrongKind('an object');
      return compareSample(comparison, actual as Properties, rule.sample as Properties, place);
  }
}

function compareSample(
  comparison: Comparison,
  actual: Properties,
  sample: Properties,
  place: Place,
): void {
  for (const key of keysOf(sample)) {
    if (key in actual) comparison.visit(actual[key], sample[key], place, key);
    else comparison.differ({ kind: 'missing', place: into(place, key), expected: sample[key] });
  }
}
