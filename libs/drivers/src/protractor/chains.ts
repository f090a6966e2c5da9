// A Protractor finder hides its locators in a closure, so the plugin records each one as it is chained on.
import { quote, truncate } from '@unflake/lib-text';
import { sharedMap } from '../shared-map.ts';

export interface ArrayFinder {
  /** Null on the empty finder that every chain starts from. */
  getWebElements: (() => PromiseLike<unknown[]>) | null;
  /** Set on the result of an action, such as `getText()`. */
  actionResults_?: unknown;
}

export interface SingleFinder {
  parentElementArrayFinder: ArrayFinder;
  elementArrayFinder_: ArrayFinder;
}

export type Link = { locator: unknown } | { index: number };

export interface Chain {
  /** How the chain is written in a message, as a list and as a finder of one element. */
  asList: string;
  asSingle: string;
  /** Undefined once there is a link that only Protractor can follow. */
  links: Link[] | undefined;
}

type Method = (this: never, argument: never) => unknown;

const chains = (): WeakMap<object, Chain> => sharedMap('protractor-chains');
/** Protractor's own two finder classes. A subclass may find its elements in another way. */
const prototypes = (): WeakMap<object, true> => sharedMap('protractor-prototypes');

const isPlain = (finder: object): boolean =>
  prototypes().has(Object.getPrototypeOf(finder) as object);

export function chainOfList(finder: ArrayFinder): Chain | undefined {
  if (!finder.getWebElements) return { asList: '', asSingle: '', links: [] };
  const chain = chains().get(finder.getWebElements);
  return chain && { ...chain, links: isPlain(finder) ? chain.links : undefined };
}

export function chainOfSingle(finder: SingleFinder): Chain | undefined {
  const chain = chainOfList(finder.parentElementArrayFinder);
  if (!chain) return undefined;
  const { asSingle, links } = chain;
  const isNarrow = links !== undefined && 'index' in links[links.length - 1]!;
  const narrowed = isNarrow ? links : extend(links, { index: 0 });
  return { asList: asSingle, asSingle, links: isPlain(finder) ? narrowed : undefined };
}

function extend(links: Link[] | undefined, link: Link | undefined): Link[] | undefined {
  return links && link && [...links, link];
}

function note(finder: ArrayFinder, chain: Chain | undefined): void {
  if (chain && finder.getWebElements) chains().set(finder.getWebElements, chain);
}

function describeLocator(locator: unknown): { css: string } | { by: string } {
  const { using, value } = Object(locator) as { using?: unknown; value?: unknown };
  if (typeof locator === 'function') return { by: 'by.js(…)' };
  if (typeof using !== 'string' || typeof value !== 'string') return { by: String(locator) };
  // `by.id` and `by.name` turn into these.
  const [, attribute, text] = /^\*\[(id|name)="(.*)"]$/.exec(value) ?? [];
  if (attribute) return { by: `by.${attribute}(${quote(text!)})` };
  if (using === 'css selector') return { css: quote(value) };
  const name = using.replace(/ (.)/g, (_, letter: string) => letter.toUpperCase());
  return { by: `by.${name}(${quote(value)})` };
}

function located(parent: Chain | undefined, locator: unknown): Chain {
  const before = parent ? parent.asList && `${parent.asList}.` : '….';
  const links = extend(parent?.links, { locator });
  const form = describeLocator(locator);
  if ('css' in form)
    return { asList: `${before}$$(${form.css})`, asSingle: `${before}$(${form.css})`, links };
  return {
    asList: `${before || 'element.'}all(${form.by})`,
    asSingle: `${before}element(${form.by})`,
    links,
  };
}

function narrowed(parent: Chain | undefined, call: string, link?: Link): Chain | undefined {
  const text = `${parent?.asList}.${call}`;
  return parent && { asList: text, asSingle: text, links: extend(parent.links, link) };
}

function after<Self, Result>(
  prototype: object,
  name: string,
  hook: (self: Self, result: Result, argument: unknown) => void,
): void {
  const methods = prototype as Record<string, Method>;
  const original = methods[name]!;
  methods[name] = function (this: Self, ...args: unknown[]): Result {
    const result = Reflect.apply(original, this, args) as Result;
    hook(this, result, args[0]);
    return result;
  };
}

/** From now on, every finder of the classes of these two has its chain noted. */
export function recordChains(list: ArrayFinder, single: SingleFinder): void {
  const [ofLists, ofSingles] = [list, single].map(Object.getPrototypeOf) as [object, object];
  if (prototypes().has(ofLists)) return;
  prototypes().set(ofLists, true).set(ofSingles, true);

  after(ofLists, 'all', (self: ArrayFinder, result: ArrayFinder, locator) =>
    note(result, located(chainOfList(self), locator)),
  );
  after(ofSingles, 'all', (self: SingleFinder, result: ArrayFinder, locator) =>
    note(result, located(chainOfSingle(self), locator)),
  );
  after(ofLists, 'filter', (self: ArrayFinder, result: ArrayFinder, test) => {
    const source = truncate(String(test).replace(/\s+/g, ' '), 80);
    note(result, narrowed(chainOfList(self), `filter(${source})`));
  });
  for (const [name, fixed] of [['get'], ['first', 0], ['last', -1]] as const) {
    after(ofLists, name, (self: ArrayFinder, result: SingleFinder, given) => {
      const index = fixed ?? given;
      const link = Number.isInteger(index) ? { index: index as number } : undefined;
      const call = name === 'get' ? `get(${link?.index ?? '…'})` : `${name}()`;
      note(result.parentElementArrayFinder, narrowed(chainOfList(self), call, link));
    });
  }
}
