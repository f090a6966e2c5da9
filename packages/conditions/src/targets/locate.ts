import {
  finderOf,
  sessionOf,
  type Browser,
  type Selector,
  type Session,
} from '@unflake/lib-drivers';
import { badInput, checkOptions } from '@unflake/lib-input';
import { escapeInvisible, quote, truncate } from '@unflake/lib-text';
import { ELEMENTS, wholePage, type Elements } from './elements.ts';
import { describeNamed, isNamed, namedStep, type Named } from './named.ts';
import { describeText, toPattern, type Text } from './patterns.ts';

/** Elements that are found and read in one script inside the page, so they cannot go stale. */
export interface Located {
  /** Only the match at this index, from 0. A negative index counts from the end. */
  nth(index: number): Located;
  /** The matches inside these elements, their open shadow roots and their same-origin frames. */
  locate(selector: string | Named | object): Located;
  /**
   * Only the matches that have this `text`, as a whole or in one part such as a cell, and that
   * hold a match of `has`: a selector, or a result of `locate`.
   */
  filter(by: { text?: Text; has?: string | Named | Located | object }): Located;
}

/** The steps of a search, and how the user wrote them. */
type Part = [steps: Selector[], written: string];

/**
 * Names elements by a CSS selector, by role, label, text, placeholder or `data-testid`, or by a
 * WebDriver or Protractor locator such as `By.xpath(…)` or `by.repeater(…)`. Nothing is looked up
 * until a condition, action or reader uses the result.
 */
export function locate(browser: Browser, selector: string | Named | object): Located {
  return located({ ...wholePage(sessionOf('locate', browser)), description: '' }).locate(selector);
}

function located(elements: Elements): Located {
  const { session, description, route } = elements;
  const narrow = (method: string, [steps, written]: Part): Located =>
    located({
      session,
      description: `${description && `${description}.`}${method}(${written})`,
      route: { steps: [...route!.steps, ...steps] },
    });
  const methods: Located = {
    nth(index): Located {
      if (!Number.isInteger(index)) throw badInput('The index of nth', 'a whole number', index);
      return narrow('nth', [[{ by: 'index', index }], String(index)]);
    },
    locate: (selector) => narrow('locate', search(session, selector)),
    filter: (by) => narrow('filter', filter(session, by)),
  };
  return Object.assign(methods, { [ELEMENTS]: elements, toString: () => description });
}

function search(session: Session, selector: unknown): Part {
  if (typeof selector === 'string' && selector !== '')
    return [[{ by: 'css', value: selector }], quote(selector)];
  const step = selector ? session.translate?.(selector) : undefined;
  if (step && typeof selector === 'function') return [[step], 'By.js(…)'];
  if (step) return [[step], escapeInvisible(truncate(String(selector), 200))];
  // WebdriverIO's `$` has a function under every key.
  if (!finderOf(selector) && isNamed(selector))
    return [[namedStep(selector)], describeNamed(selector)];
  const allowed =
    'a CSS selector, { role, name }, { label }, { text }, { placeholder }, { testId } or, on WebDriver, a locator such as By.xpath() or by.repeater()';
  throw badInput('The selector of locate', allowed, selector);
}

function filter(session: Session, by: Parameters<Located['filter']>[0]): Part {
  checkOptions('filter', by ?? null, ['text', 'has']);
  const parts: Part[] = [];
  if ('text' in by) {
    const pattern = toPattern('The text of filter', by.text);
    parts.push([[{ by: 'hasText', pattern }], `text: ${describeText(by.text!)}`]);
  }
  if ('has' in by) {
    const inner = (by.has as { [ELEMENTS]?: Elements } | undefined)?.[ELEMENTS];
    const [steps, written] = inner?.route
      ? [inner.route.steps, inner.description]
      : search(session, by.has);
    parts.push([[{ by: 'has', steps }], `has: ${written}`]);
  }
  if (parts.length === 0) throw new TypeError('filter needs text or has.');
  return [
    parts.flatMap(([steps]) => steps),
    `{ ${parts.map(([, written]) => written).join(', ')} }`,
  ];
}
