import { badInput } from '@unflake/lib-input';
import { escapeInvisible, quote, truncate } from '@unflake/lib-text';
import type { Selector, Session } from '../drivers/driver.ts';
import { sessionOf, type Browser } from '../drivers/recognise.ts';
import { ELEMENTS, type Elements } from './elements.ts';

/** Elements that are found and read in one script inside the page, so they cannot go stale. */
export interface Located {
  /** Only the match at this index, from 0. A negative index counts from the end. */
  nth(index: number): Located;
  /** The matches inside these elements, their open shadow roots and their same-origin frames. */
  locate(selector: string | object): Located;
}

/**
 * Names elements by a CSS selector, or by a WebDriver or Protractor locator such as `By.xpath(…)`
 * or `by.repeater(…)`. Nothing is looked up until a condition or reader uses the result.
 */
export function locate(browser: Browser, selector: string | object): Located {
  const session = sessionOf('locate', browser);
  return located({ session, description: '', selectors: [] }).locate(selector);
}

function located(elements: Elements): Located {
  const { session, description, selectors = [] } = elements;
  const narrow = (selector: Selector, call: string): Located =>
    located({
      session,
      description: description ? `${description}.${call}` : call,
      selectors: [...selectors, selector],
    });
  const methods: Located = {
    nth(index): Located {
      if (!Number.isInteger(index)) throw badInput('The index of nth', 'a whole number', index);
      return narrow({ by: 'index', index }, `nth(${index})`);
    },
    locate: (selector) => narrow(translate(session, selector), `locate(${describe(selector)})`),
  };
  return Object.assign(methods, { [ELEMENTS]: elements, toString: () => description });
}

function translate(session: Session, selector: unknown): Selector {
  if (typeof selector === 'string' && selector !== '') return { by: 'css', value: selector };
  const translated = selector ? session.translate(selector) : undefined;
  if (translated) return translated;
  const allowed = 'a CSS selector or, on WebDriver, a locator such as By.xpath() or by.repeater()';
  throw badInput('The selector of locate', allowed, selector);
}

function describe(selector: string | { toString(): string }): string {
  if (typeof selector === 'string') return quote(selector);
  if (typeof selector === 'function') return 'By.js(…)';
  return escapeInvisible(truncate(selector.toString(), 200));
}
