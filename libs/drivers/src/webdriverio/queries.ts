// Reads the selectors back from what `$` and `$$` return, so that each poll can repeat the search.
import { types } from 'node:util';
import { quote } from '@unflake/lib-text';
import { hasMethods } from '../driver.ts';
import type { WdioBrowser } from './session.ts';

type Search = (selector: unknown, ...more: unknown[]) => PromiseLike<WdioElement[]>;

export type Scope = Partial<Record<string, Search>>;

/** An element, found or not, or a list of them. */
export interface Query {
  parent: Query | WdioBrowser;
  selector?: unknown;
  index?: number;
  isShadowElement?: boolean;
  isReactElement?: boolean;
  /** For a list, the name of the command that found it. `props` has the command's further arguments. */
  foundWith?: string;
  props?: unknown[];
}

export interface WdioElement extends Query {
  elementId: string;
}

export interface Link {
  command: string;
  selector: unknown;
  more: unknown[];
  /** Undefined for all matches. */
  index?: number;
  written: string;
}

/** Recognises a query that was not awaited. It is a proxy on which any method call sends a command. */
export function isPending(candidate: unknown): candidate is PromiseLike<unknown> {
  if (!types.isProxy(candidate)) return false;
  const prototype = Object.getPrototypeOf(candidate) as Record<symbol, unknown> | null;
  return prototype?.[Symbol.toStringTag] === 'Promise';
}

export function isQuery(candidate: unknown): candidate is Query {
  if (Array.isArray(candidate)) return 'foundWith' in candidate && 'parent' in candidate;
  return hasMethods<Record<string, unknown>>(candidate, 'waitForExist') && 'parent' in candidate;
}

function linkOf(query: Query): Link {
  const { selector, index, foundWith = '$$', props = [] } = query;
  if (!selector || query.isReactElement) {
    throw new TypeError(
      'This WebdriverIO element does not say how to find it again. Pass $(selector), $$(selector) or locate(browser, selector).',
    );
  }
  const isList = Array.isArray(query);
  const { isShadowElement } = isList ? ((query[0] as Query | undefined) ?? query) : query;
  const command = isShadowElement ? 'shadow$$' : foundWith;
  const shown = `(${typeof selector === 'string' ? quote(selector) : '…'})`;
  const link = { command, selector, more: props };
  if (isList) return { ...link, written: command + shown };
  return index === undefined
    ? { ...link, index: 0, written: command.slice(0, -1) + shown }
    : { ...link, index, written: `${command}${shown}[${index}]` };
}

export interface Way {
  browser: WdioBrowser;
  links: Link[];
}

export function wayTo(query: Query): Way {
  const { parent } = query;
  const { browser, links } = isQuery(parent) ? wayTo(parent) : { browser: parent, links: [] };
  return { browser, links: [...links, linkOf(query)] };
}
