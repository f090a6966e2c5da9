import { normalise } from '../normalise.ts';
import type { Step } from '../protocol.ts';
import { isElement, label } from '../tree.ts';
import { CannotTell, requireParsed } from '../trouble.ts';
import { Visibility } from '../see/visibility.ts';
import { visibleText } from '../see/text.ts';

export type LocatorScript = (...args: unknown[]) => unknown;

/** What the driver hands to the page beside the request. */
export interface Given {
  elements: Element[];
  scripts: LocatorScript[];
}

type Root = Document | Element | ShadowRoot;

export function find(steps: Step[] | undefined, given: Given): Element[] {
  if (!steps) {
    if (given.elements.every((element) => element.isConnected)) return given.elements;
    throw new CannotTell('the element was replaced');
  }
  let found: Element[] | undefined;
  for (const step of steps) {
    if (step.by === 'index') {
      found = found?.slice(step.index, step.index + 1 || undefined);
      continue;
    }
    // With no scope left to search, a bad selector would otherwise pass for "no elements".
    if (found?.length === 0 && step.by !== 'script')
      search(document.createElement('p'), step, given);
    const roots: Root[] = found ? found.flatMap(rootsOf) : [document];
    const matches = roots.flatMap((root) => search(root, step, given));
    found = roots.length > 1 ? Array.from(new Set(matches)) : matches;
  }
  return found ?? [];
}

function rootsOf(element: Element): Root[] {
  if (element.localName !== 'iframe' && element.localName !== 'frame') {
    return element.shadowRoot ? [element.shadowRoot, element] : [element];
  }
  const doc = (element as HTMLIFrameElement).contentDocument;
  if (!doc) throw new Error(`${label(element)} has another origin, so locate cannot look into it`);
  const source = element.getAttribute('src') ?? '';
  const expectsContent = element.hasAttribute('srcdoc') || !/^(about:|javascript:|$)/.test(source);
  if (doc.URL === 'about:blank' && expectsContent)
    throw new CannotTell('the frame is still loading');
  requireParsed(doc);
  return [doc];
}

function search(root: Root, step: Exclude<Step, { by: 'index' }>, given: Given): Element[] {
  switch (step.by) {
    case 'css':
      return Array.from(root.querySelectorAll(step.value));
    case 'xpath':
      // XPath cannot start from a shadow root.
      return root.nodeType === 11 ? [] : byXPath(root, step.value);
    case 'script': {
      const scope = root === document ? null : root;
      const args = step.args.map((arg, index) => (index === step.scopeAt ? scope : arg));
      return toElements(runLocator(given.scripts[step.script]!, args));
    }
    default: {
      const visibility = new Visibility();
      const wanted = normalise(step.value);
      return Array.from(root.querySelectorAll('a')).filter((link) => {
        const text = visibleText(link, visibility);
        return step.by === 'linkText' ? text === wanted : text.includes(wanted);
      });
    }
  }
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
  const nodes = Array.from({ length: result.snapshotLength }, (_, i) => result.snapshotItem(i)!);
  if (!nodes.every(isElement)) throw new Error('the XPath selects something other than elements');
  return nodes;
}

function toElements(result: unknown): Element[] {
  if (typeof result !== 'object' || result === null) return [];
  const nodes = 'nodeType' in result ? [result] : Array.from(result as ArrayLike<unknown>);
  return (nodes as (Node | null)[]).filter((node): node is Element => !!node && isElement(node));
}
