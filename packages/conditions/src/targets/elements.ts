import { badInput } from '@unflake/lib-input';
import { escapeInvisible, truncate } from '@unflake/lib-text';
import type { Finder, Selector, Session } from '../drivers/driver.ts';
import { finderNames, finderOf } from '../drivers/recognise.ts';

/** A target, whatever its kind: found inside the page by `selectors`, or by the driver's `finder`. */
export interface Elements {
  session: Session;
  description: string;
  selectors?: Selector[];
  finder?: Finder;
}

// From the registry, so that the ESM and CommonJS builds accept each other's targets.
export const ELEMENTS: unique symbol = Symbol.for('@unflake/conditions/elements');

export function recogniseElements(target: unknown): Elements | undefined {
  const located = (target as { [ELEMENTS]?: Elements } | null | undefined)?.[ELEMENTS];
  if (located) return located;
  const finder = finderOf(target);
  if (!finder) return undefined;
  const description = escapeInvisible(truncate(finder.description, 300));
  return { session: finder.session, description, finder };
}

export function elementsOf(caller: string, target: unknown): Elements {
  const elements = recogniseElements(target);
  if (elements) return elements;
  const accepted = ['the result of locate(browser, selector)', ...finderNames()].join(', or ');
  throw badInput(`The target of ${caller}`, accepted, target);
}
