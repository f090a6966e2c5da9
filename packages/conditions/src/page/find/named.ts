// Elements as a person names them.
import { normalise } from '../normalise.ts';
import { matcherOf } from '../pattern.ts';
import type { NamedStep, TextPattern } from '../protocol.ts';
import { labelsOf } from '../see/controls.ts';
import { TextReader } from '../see/text.ts';
import { Visibility } from '../see/visibility.ts';
import { descendants, drawnChildren, isElement, isText, lineage, type Root } from '../tree.ts';
import { isExposed, nameOf, roleOf } from './roles.ts';

const NO_PROSE = /^(head|script|style|noscript|template)$/;
const INPUT_BUTTON = 'input[type=button], input[type=submit], input[type=reset]';

/** The candidates of a step, each with the texts that it goes by. */
export function candidatesOf(root: Root, step: NamedStep): [Element[], (e: Element) => string[]] {
  const all = descendants(root, ({ localName }) => NO_PROSE.test(localName));
  const visibility = new Visibility();
  const attribute = (element: Element, name: string): string[] => {
    const value = element.getAttribute(name);
    return value === null ? [] : [normalise(value)];
  };
  switch (step.by) {
    case 'role':
      return [
        all.filter((element) => roleOf(element) === step.role && isExposed(element, visibility)),
        (element) => [nameOf(element)],
      ];
    case 'text':
      return [all.filter(({ localName }) => !NO_PROSE.test(localName)), wordingOf(visibility)];
    case 'label': {
      const texts = new TextReader(visibility, 'label');
      return [all, (element) => labelTexts(element, texts)];
    }
    case 'placeholder':
      return [
        // A component passes its own attribute on to the field inside it.
        all.filter((element) => element.matches('input, textarea, [contenteditable], [role]')),
        (element) => [
          ...attribute(element, 'placeholder'),
          ...attribute(element, 'aria-placeholder'),
        ],
      ];
    case 'testId':
      return [all, (element) => attribute(element, 'data-testid')];
  }
}

export function findNamed(root: Root, step: NamedStep): Element[] {
  const [candidates, textsOf] = candidatesOf(root, step);
  const pattern = step.by === 'role' ? step.name : step.pattern;
  if (!pattern) return candidates;
  const matches = matcherOf(pattern);
  const found = candidates.filter((element) => textsOf(element).some(matches));
  return step.by === 'text' ? innermost(found) : found;
}

/** A slot has no box, so the element around it stands for its text. */
function innermost(found: Element[]): Element[] {
  const boxes = found.filter(({ localName }) => localName !== 'slot');
  const outer = new Set(boxes.flatMap((element) => lineage(element).slice(1)));
  return boxes.filter((element) => !outer.has(element));
}

/** An element's text as it is written and as it is shown. A hidden one goes by its content. */
function wordingOf(visibility: Visibility): (element: Element) => string[] {
  const [written, shown, content] = (['written', 'shown', 'content'] as const).map(
    (kind) => new TextReader(visibility, kind),
  );
  return (element) => {
    if (element.matches(INPUT_BUTTON)) return [normalise((element as HTMLInputElement).value)];
    const text = written!.of(element);
    if (text !== '') return [text, shown!.of(element)];
    return [visibility.isVisible(element) ? '' : content!.of(element)];
  };
}

function labelTexts(element: Element, texts: TextReader): string[] {
  const labels = labelsOf(element);
  if (labels.length === 0 && !element.matches('[aria-label], [aria-labelledby]')) return [];
  const root = element.getRootNode() as Document;
  const ids = element.getAttribute('aria-labelledby')?.split(/\s+/) ?? [];
  const sources = [...labels, ...ids.flatMap((id) => root.getElementById(id) ?? [])];
  const own = normalise(element.getAttribute('aria-label') ?? '');
  return [...sources.map((source) => texts.of(source)), own, nameOf(element)].filter(Boolean);
}

/** Whether the element, or a part of it such as one cell, has the text. */
export function saysText(pattern: TextPattern): (element: Element) => boolean {
  const matches = matcherOf(pattern);
  const visibility = new Visibility();
  const textsOf = wordingOf(visibility);
  return function says(element: Element, isPartOfVisible?: unknown): boolean {
    const isVisible = visibility.isVisible(element);
    if (NO_PROSE.test(element.localName) || (isPartOfVisible === true && !isVisible)) return false;
    if (textsOf(element).some(matches)) return true;
    return drawnChildren(element).some((child) => {
      if (isElement(child)) return says(child, isVisible);
      const text = isText(child) ? normalise(child.data) : '';
      return text !== '' && matches(text);
    });
  };
}
