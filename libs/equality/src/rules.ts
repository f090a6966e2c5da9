import { isThenable } from '@unflake/lib-input';
import { show } from '@unflake/lib-text';
import { hasEntries } from './classes.ts';
import { isObject } from './prototypes.ts';
import { UNAWAITED, type Walk } from './walk.ts';
import { into, type Place } from './findings.ts';
import { compareMembers } from './members.ts';
import { ruleOf, type Placeholder } from './placeholder.ts';
import { keysOf, type Properties } from './properties.ts';

export function compareWithPlaceholder(
  walk: Walk,
  actual: unknown,
  expected: Placeholder,
  place: Place,
): void {
  const settle = (matches: unknown): void => {
    if (matches === false) walk.differ({ kind: 'changed', place, actual, expected });
    else if (matches !== true) {
      walk.cannotTell(place, `asymmetricMatch returned ${show(matches)}, not a boolean`);
    }
  };
  const wrongKind = (kind: string): void =>
    walk.cannotTell(place, isThenable(actual) ? UNAWAITED : `${show(actual)} is not ${kind}`);

  walk.tally.placeholders++;
  const rule = ruleOf(expected);
  switch (rule?.kind) {
    case undefined:
      return settle(expected.asymmetricMatch(actual, foreignContext(walk)));
    case 'value':
      if (isThenable(actual) && !rule.test(actual)) return walk.cannotTell(place, UNAWAITED);
      return settle(rule.test(actual));
    case 'string':
      return typeof actual === 'string' ? settle(rule.test(actual)) : wrongKind('a string');
    case 'array':
      if (!Array.isArray(actual)) return wrongKind('an array');
      return compareMembers(walk, actual, rule.sample, place, { allowExtra: true });
    case 'unseen':
      return walk.cannotTell(place, rule.reason);
    case 'object':
      if (rule.isPartial && (actual === null || actual === undefined)) return settle(false);
      if (!isObject(actual) || isThenable(actual)) return wrongKind('an object');
      return compareSample(walk, actual as Properties, rule.sample as Properties, place);
  }
}

function compareSample(walk: Walk, actual: Properties, sample: Properties, place: Place): void {
  for (const key of keysOf(sample)) {
    if (key in actual) walk.visit(actual[key], sample[key], place, key);
    else if (hasEntries(actual))
      walk.cannotTell(place, `${show(actual, 80)} has entries, which are not properties`);
    else walk.differ({ kind: 'missing', place: into(place, key), expected: sample[key] });
  }
}

/**
 * Jasmine's placeholders call these, with the sample on either side. Vitest's read the same argument
 * as a list of custom testers.
 */
function foreignContext(walk: Walk): unknown {
  const equals = (a: unknown, b: unknown): boolean => walk.trial(a, b).answer === 'yes';
  return Object.assign([], {
    equals: (a: unknown, b: unknown): boolean => equals(a, b) || equals(b, a),
    contains: (items: Iterable<unknown>, wanted: unknown): boolean =>
      [...items].some((item) => equals(item, wanted)),
  });
}
