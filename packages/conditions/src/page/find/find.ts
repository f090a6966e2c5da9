import { Moment } from '../moment.ts';
import { normalise } from '../normalise.ts';
import type { NamedStep, Route, ScriptStep, Step } from '../protocol.ts';
import type { Visibility } from '../see/visibility.ts';
import { isElement, isFrame, label, type Root } from '../tree.ts';
import { CannotTell, requireParsed } from '../trouble.ts';
import { saysText } from './by-text.ts';
import { findNamed } from './named.ts';
import type { Shortlist } from './shortlist.ts';

type LocatorScript = (...args: unknown[]) => unknown;

/** What the driver hands to the page beside the request. */
export interface Given {
  elements: Element[];
  scripts: LocatorScript[];
  /** Set during a recording, which reuses its lists of candidates from one frame to the next. */
  shortlistOf?(step: NamedStep): Shortlist;
}

type Search = Exclude<Step, { by: 'index' | 'hasText' | 'has' }>;

export function find(route: Route | undefined, given: Given, visibility?: Visibility): Element[] {
  if (route) return follow(route, given, undefined, new Moment(visibility));
  const elements = [...given.elements];
  if (elements.every((element) => element.isConnected)) return elements;
  throw new CannotTell('the element was replaced');
}

/** @param scope where to start, in place of the document */
export function follow(
  { steps, isFlat }: Route,
  given: Given,
  scope?: Element[],
  moment: Moment = new Moment(),
): Element[] {
  let found = scope;
  for (const step of steps) {
    if (step.by === 'index') {
      found = found?.slice(step.index, step.index + 1 || undefined);
    } else if (step.by === 'hasText') {
      found = found?.filter(saysText(step.pattern, moment));
    } else if (step.by === 'has') {
      if (found?.length === 0) follow(step, given, []);
      found = found?.filter((element) => follow(step, given, [element], moment).length > 0);
    } else {
      // With no scope left to search, a bad selector would otherwise pass for "no elements".
      if (found?.length === 0 && step.by !== 'script') {
        search(document.createElement('p'), step, given, moment);
      }
      const roots: Root[] = (isFlat ? found : found?.flatMap(rootsOf)) ?? [document];
      if (roots.length === 1) found = search(roots[0]!, step, given, moment);
      else found = roots.flatMap((root) => search(root, step, given, moment));
      if (roots.length > 1 && !isFlat) found = [...new Set(found)];
    }
  }
  return found ?? [];
}

function rootsOf(element: Element): Root[] {
  if (!isFrame(element)) return element.shadowRoot ? [element.shadowRoot, element] : [element];
  const doc = element.contentDocument;
  if (!doc) throw new Error(`${label(element)} has another origin, so locate cannot look into it`);
  requireParsed(doc);
  return [doc];
}

function search(root: Root, step: Search, given: Given, moment: Moment): Element[] {
  switch (step.by) {
    case 'css':
      return toArray(root.querySelectorAll(step.value));
    case 'xpath':
      // XPath cannot start from a shadow root.
      return root.nodeType === 11 ? [] : byXPath(root, step.value);
    case 'script':
      return byScript(root, step, given);
    case 'linkText':
    case 'partialLinkText': {
      const texts = moment.texts.shown;
      const wanted = normalise(step.value);
      return toArray(root.querySelectorAll('a')).filter((link) =>
        step.by === 'linkText' ? texts.of(link) === wanted : texts.of(link).includes(wanted),
      );
    }
    default:
      return findNamed(
        root,
        step,
        moment,
        root === document ? given.shortlistOf?.(step) : undefined,
      );
  }
}

/** Copies a NodeList, several times as fast as spreading does for a long one. */
function toArray<T>(list: ArrayLike<T>): T[] {
  const items: T[] = [];
  for (let index = 0, { length } = list; index < length; index++) items.push(list[index]!);
  return items;
}

function byScript(root: Root, step: ScriptStep<number>, given: Given): Element[] {
  const scope = root === document ? null : root;
  const args = step.args.map((arg, index) => (index === step.scopeAt ? scope : arg));
  const result = runLocator(given.scripts[step.script]!, args);
  if (typeof result !== 'object' || result === null) return [];
  if (!('nodeType' in result) && 'then' in result) {
    throw new Error("the locator's script returned a promise, where it must return elements");
  }
  const list = Symbol.iterator in result ? [...(result as Iterable<Node>)] : result;
  const nodes = 'nodeType' in result ? [result as Node] : toArray(list as ArrayLike<Node | null>);
  return nodes.filter((node): node is Element => !!node && isElement(node));
}

function runLocator(script: LocatorScript, args: unknown[]): unknown {
  try {
    return script(...args);
  } catch (error) {
    if ((error as Error).name === 'SyntaxError') throw error;
    // Locators such as `by.binding` throw until Angular has started.
    throw new CannotTell(`the locator's script threw ${String(error)}`);
  }
}

function byXPath(root: Root, path: string): Element[] {
  const doc = root.ownerDocument ?? root;
  const result = doc.evaluate(path, root, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
  const nodes: Node[] = [];
  while (nodes.length < result.snapshotLength) nodes.push(result.snapshotItem(nodes.length)!);
  if (!nodes.every(isElement)) throw new Error('the XPath selects something other than elements');
  return nodes;
}
