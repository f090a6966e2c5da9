import { finderNames, finderOf, hasMethods, type Finder, type Session } from '@unflake/lib-drivers';
import { badInput } from '@unflake/lib-input';
import { escapeInvisible, truncate } from '@unflake/lib-text';
import type { Circumstances, Route } from '../page/protocol.ts';

/** A target, whatever its kind: found inside the page by `route`, or by the driver's `finder`. */
export interface Elements {
  session: Session;
  description: string;
  /** The stand-in that a condition has quoted, if the description was not yet known when it was made. */
  placeholder?: string;
  route?: Route<string>;
  circumstances?: () => Circumstances;
  finder?: Finder;
  /** The likely cause to report if a search never returns. */
  hangHint?: string;
}

// `Symbol.for` lets the ESM and CommonJS builds accept each other's targets.
export const ELEMENTS: unique symbol = Symbol.for('@unflake/conditions/elements');

/** The target of a condition on the page as a whole. */
export function wholePage(session: Session): Elements {
  return { session, description: 'the page', route: { steps: [] } };
}

export function recogniseElements(target: unknown): Elements | undefined {
  const located = (target as { [ELEMENTS]?: Elements } | null | undefined)?.[ELEMENTS];
  // WebdriverIO's `$` has a function under every key.
  if (typeof located === 'object') return located;
  const finder = finderOf(target);
  if (!finder) return undefined;
  const { session, route, circumstances, hangHint } = finder;
  const describe = (): string => escapeInvisible(truncate(finder.description, 300));
  return {
    session,
    get description(): string {
      return describe();
    },
    placeholder: finder.ready && describe(),
    hangHint,
    ...(route ? { route, circumstances } : { finder }),
  };
}

export function elementsOf(caller: string, target: unknown): Elements {
  const elements = recogniseElements(target);
  if (elements) return elements;
  const slip = likelySlip(target);
  if (slip) throw new TypeError(`The target of ${caller} is ${slip}`);
  const accepted = ['the result of locate(browser, selector)', ...finderNames()].join(', or ');
  throw badInput(`The target of ${caller}`, accepted, target);
}

function likelySlip(target: unknown): string | undefined {
  const has = (...names: string[]): boolean =>
    hasMethods<Record<string, unknown>>(target, ...names);
  if (has('locator')) return undefined;
  if (has('getDriver', 'getTagName')) {
    return 'a WebElement, which goes stale when the page renders again. Pass the way to find it: locate(browser, locator), or a Protractor finder.';
  }
  if (has('asElement', 'dispose')) {
    return 'an element handle, which goes stale when the page renders again. Pass the way to find it: locate(page, selector).';
  }
  if (has('waitHandle'))
    return 'a Puppeteer locator, which does not say what it looks for. Pass locate(page, selector).';
  if (
    has('findElementsOverride') ||
    typeof (target as { using?: unknown } | null)?.using === 'string'
  ) {
    return 'a bare locator, which names no browser. Pass locate(browser, locator), or element(locator) on Protractor.';
  }
  return undefined;
}
