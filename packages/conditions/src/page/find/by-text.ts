import { normalise } from '../normalise.ts';
import type { Moment } from '../moment.ts';
import { matcherOf } from '../pattern.ts';
import type { TextPattern } from '../protocol.ts';
import { drawnChildren, drawnParent, isElement, isText, lineage, NO_PROSE } from '../tree.ts';
import { cluesOf, type Clue } from './clues.ts';
import type { Shortlist, Sieve } from './shortlist.ts';

/** Caches the result of `seedsAmong` for each clue, until the shortlist changes. */
const knownSeeds = new WeakMap<Shortlist, { version: number; seeds: Seeds[] }>();

interface Seeds {
  clue: Clue;
  whole: (Element | Text)[];
  partial: (Element | Text)[];
}

function isInputButton(element: Element): element is HTMLInputElement {
  const { localName } = element;
  return (
    localName === 'input' && /^(button|submit|reset)$/.test((element as HTMLInputElement).type)
  );
}

/** The text that an element shows from an attribute. */
function ownText(element: Element): string {
  if (isInputButton(element)) return element.value;
  return (element.localName === 'option' && element.getAttribute('label')) || '';
}

export function textSieve(pattern: TextPattern): Sieve {
  const clues = cluesOf(pattern);
  if (!clues) return { element: () => true, text: () => true };
  const text = (data: string): boolean =>
    data !== '' && clues.some((clue) => clue.spansOf(data).length > 0);
  return { element: (element) => text(ownText(element)), text };
}

/** An element's text, both without and with `text-transform`. For a hidden one it is the text content. */
export function wordingOf(element: Element, { texts, visibility }: Moment): string[] {
  if (isInputButton(element)) return [normalise(element.value)];
  const text = texts.written.of(element);
  if (text !== '') return [text, texts.shown.of(element)];
  return [visibility.isVisible(element) ? '' : texts.content.of(element)];
}

/**
 * The innermost elements that have the text, in no order.
 * @param isInScope whether the search may find the element
 */
export function findByText(
  pattern: TextPattern,
  shortlist: Shortlist,
  isInScope: (element: Element) => boolean,
  moment: Moment,
): Element[] {
  const matches = matcherOf(pattern);
  // A slot has no box, so the element around it stands for its text.
  const isMatch = (element: Element): boolean =>
    element.localName !== 'slot' && wordingOf(element, moment).some(matches);
  const clues = cluesOf(pattern);
  if (!clues)
    return innermost([...shortlist.nodes].filter(isElement).filter(isInScope).filter(isMatch));

  const found = new Set<Element>();
  /** Tests the ancestors of each node, innermost first, until one matches or `isLast` accepts its text. */
  const climb = (nodes: (Element | Text)[], isLast: (text: string) => boolean): void => {
    const visited = new Set<Element>();
    for (const node of nodes) {
      let next = isElement(node) ? node : drawnParent(node);
      for (; next && !visited.has(next) && isInScope(next); next = drawnParent(next)) {
        visited.add(next);
        if (isMatch(next)) found.add(next);
        const standsAlone = !/^(slot|option|optgroup)$/.test(next.localName);
        if (found.has(next) || (standsAlone && isLast(moment.texts.written.of(next)))) break;
      }
    }
  };
  for (const { clue, whole, partial } of seedsOf(shortlist, clues)) {
    // If this element does not match a string, no ancestor will. A regular expression may need more text.
    climb(whole, (text) => text !== '' && !('source' in pattern));
    climb(partial, (text) => clue.isExceededBy(text));
  }
  return innermost([...found]);
}

function seedsOf(shortlist: Shortlist, clues: Clue[]): Seeds[] {
  const { version, nodes } = shortlist;
  const known = knownSeeds.get(shortlist);
  if (known?.version === version) return known.seeds;
  const texts = [...nodes].map((node): [Element | Text, string] => [
    node,
    isText(node) ? node.data : ownText(node),
  ]);
  const seeds = clues.map((clue) => ({ clue, ...clue.seedsAmong(texts) }));
  knownSeeds.set(shortlist, { version, seeds });
  return seeds;
}

function innermost(found: Element[]): Element[] {
  const outer = new Set(found.flatMap((element) => lineage(element).slice(1)));
  return found.filter((element) => !outer.has(element));
}

/** Whether the element, or a part of it such as one cell, has the text. */
export function saysText(pattern: TextPattern, moment: Moment): (element: Element) => boolean {
  const matches = matcherOf(pattern);
  return function says(element: Element, isPartOfVisible?: unknown): boolean {
    const isVisible = moment.visibility.isVisible(element);
    if (NO_PROSE.test(element.localName) || (isPartOfVisible === true && !isVisible)) return false;
    if (wordingOf(element, moment).some(matches)) return true;
    return drawnChildren(element).some((child) => {
      if (isElement(child)) return says(child, isVisible);
      const text = isText(child) ? normalise(child.data) : '';
      return text !== '' && matches(text);
    });
  };
}
