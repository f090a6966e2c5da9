import { badInput } from '@unflake/lib-input';
import { plural, quote, show, truncate } from '@unflake/lib-text';
import { verdict, type Finding } from '../checks/check.ts';
import { toCondition, type Condition } from '../checks/condition.ts';
import { probeCheck } from '../checks/probe-check.ts';
import { elementsOf } from '../targets/elements.ts';
import type { Target } from '../targets/target.ts';
import { predicateMatcher, textMatcher, type ExpectedText, type Matcher } from './expected.ts';
import { someMatch } from './some-match.ts';
import { whyNoText } from './text-hints.ts';

function someText(
  caller: string,
  target: Target,
  matcher: Matcher<string>,
  expected?: ExpectedText,
): Condition<string> {
  const elements = elementsOf(caller, target);
  const description = `${elements.description} to have ${matcher.description}`;
  return toCondition(
    probeCheck(elements, { read: 'text' }, description, (found) => ({
      ...someMatch(found, matcher),
      hint: () => whyNoText(elements, found, { expected, matches: (one) => matcher.matches(one) }),
    })),
  );
}

/** Some matching element's visible text is as expected. Its value is that text. */
export function text(target: Target, expected: ExpectedText): Condition<string> {
  const matcher = textMatcher('text', expected);
  return someText(
    'text',
    target,
    { ...matcher, description: `text ${matcher.description}` },
    expected,
  );
}

/** Some matching element shows any text at all. Its value is that text. */
export function anyText(target: Target, ...extra: never[]): Condition<string> {
  if (extra.length > 0)
    throw new TypeError('anyText takes no expected text. Use text(target, expected).');
  return someText('anyText', target, { description: 'any text', matches: (found) => found !== '' });
}

/** The visible texts of all matching elements are as expected, in order. Its value is the list. */
export function texts(
  target: Target,
  expected: readonly ExpectedText[] | ((texts: string[]) => boolean),
): Condition<string[]> {
  const elements = elementsOf('texts', target);
  const check = (
    wanted: string,
    judge: (found: string[]) => Finding<string[]>,
  ): Condition<string[]> =>
    toCondition(
      probeCheck(
        elements,
        { read: 'text' },
        `${elements.description} to have texts ${wanted}`,
        judge,
      ),
    );
  if (typeof expected === 'function') {
    const whole = predicateMatcher(expected);
    return check(whole.description, (found) => verdict(whole.matches(found), found, show(found)));
  }
  if (!Array.isArray(expected)) {
    throw badInput('The expected value of texts', 'an array or a predicate', expected);
  }
  const matchers = Array.from(expected, (item) => textMatcher('texts', item));
  const list = truncate(matchers.map((matcher) => matcher.description).join(', '), 300);
  return check(`[${list}]`, (found) => {
    if (found.length !== matchers.length) {
      return verdict(false, found, `${plural(found.length, 'element')} ${show(found)}`);
    }
    const wrong = found.findIndex((item, index) => !matchers[index]!.matches(item));
    if (wrong < 0) return verdict(true, found, show(found));
    const seen = `${quote(found[wrong]!)} at index ${wrong}, not ${matchers[wrong]!.description}`;
    return verdict(false, found, seen);
  });
}
