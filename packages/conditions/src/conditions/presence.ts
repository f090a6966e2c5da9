import { plural } from '@unflake/lib-text';
import { verdict, type Finding } from '../checks/check.ts';
import { toCondition, type Condition } from '../checks/condition.ts';
import { probeCheck } from '../checks/probe-check.ts';
import { elementsOf } from '../targets/elements.ts';
import { cannotTell } from '../targets/probe.ts';
import type { Target } from '../targets/target.ts';
import { countMatcher, type ExpectedCount } from './expected-count.ts';

function counted(caller: string, target: Target, expected: ExpectedCount): Condition<number> {
  const elements = elementsOf(caller, target);
  const matcher = countMatcher(caller, expected, 'element');
  const description = `${elements.description} to match ${matcher.description}`;
  const check = probeCheck(elements, { read: 'count' }, description, (found) =>
    verdict(matcher.matches(found), found, plural(found, 'element')),
  );
  return toCondition({ ...check, isAbsence: matcher.matches(0) });
}

/** The number of matching elements, visible or not, is as expected. Its value is that number. */
export function count(target: Target, expected: ExpectedCount): Condition<number> {
  return counted('count', target, expected);
}

/** At least one element matches. Its value is their number. */
export function presenceOfAll(target: Target): Condition<number> {
  return counted('presenceOfAll', target, { min: 1 });
}

/** No element matches. */
export function absent(target: Target): Condition<number> {
  return counted('absent', target, 0);
}

/** The elements that matched before the wait's `action` have left the page. It needs that option. */
export function replaced(target: Target): Condition<true> {
  const elements = elementsOf('replaced', target);
  const description = `${elements.description} to be replaced`;
  return toCondition(
    probeCheck(elements, { read: 'replaced' }, description, (found): Finding<true> => {
      if (!found) return verdict(true, true, 'a new document');
      // This answer delays the action until there is something to replace.
      if (found.before === 0) return cannotTell('0 elements match, so none can be replaced');
      return verdict(
        found.left === 0,
        true,
        `${found.left} of ${plural(found.before, 'element')} still there`,
      );
    }),
  );
}
