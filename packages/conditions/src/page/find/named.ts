// Finds elements by role, label, text, placeholder or test id.
import { LABELABLE, referenced } from '../aria/labels.ts';
import { mayHaveRole, roleOf } from '../aria/roles.ts';
import type { Moment } from '../moment.ts';
import { normalise } from '../normalise.ts';
import { matcherOf } from '../pattern.ts';
import type { NamedStep } from '../protocol.ts';
import { inDrawnOrder, insideTest, type Root } from '../tree.ts';
import { findByText, textSieve, wordingOf } from './by-text.ts';
import { Shortlist, type Sieve } from './shortlist.ts';

const hasAny = (element: Element, ...names: string[]): boolean =>
  element.hasAttributes() && names.some((name) => element.hasAttribute(name));

export function sieveOf(step: NamedStep): Sieve {
  switch (step.by) {
    case 'role':
      return { element: (element) => mayHaveRole(element, step.role) };
    case 'text':
      return textSieve(step.pattern);
    case 'label':
      return {
        element: (element) =>
          LABELABLE.test(element.localName) || hasAny(element, 'aria-label', 'aria-labelledby'),
      };
    case 'placeholder':
      return {
        // A component passes its own attribute on to the field inside it.
        element: (element) =>
          hasAny(element, 'placeholder', 'aria-placeholder') &&
          element.matches('input, textarea, [contenteditable], [role]'),
      };
    case 'testId':
      return { element: (element) => element.hasAttribute('data-testid') };
  }
}

/** Whether the element is of the kind that the step looks for, whatever it is called. */
export function isOfKind(element: Element, step: NamedStep, { exposure }: Moment): boolean {
  return step.by !== 'role' || (roleOf(element) === step.role && exposure.isExposed(element));
}

/** The texts that the step compares with its pattern. */
export function textsOf(element: Element, step: NamedStep, moment: Moment): string[] {
  const attributes = (...names: string[]): string[] =>
    names.flatMap((name) => element.getAttribute(name) ?? []).map(normalise);
  switch (step.by) {
    case 'role':
      return moment.names.of(element);
    case 'text':
      return wordingOf(element, moment);
    case 'label': {
      const labels = [...moment.labels.of(element), ...referenced(element, 'aria-labelledby')];
      if (labels.length === 0 && !hasAny(element, 'aria-label', 'aria-labelledby')) return [];
      const texts = labels.map((label) => moment.texts.label.of(label));
      return [...texts, ...attributes('aria-label'), ...moment.names.of(element)].filter(Boolean);
    }
    case 'placeholder':
      return attributes('placeholder', 'aria-placeholder');
    case 'testId':
      return attributes('data-testid');
  }
}

export function findNamed(
  root: Root,
  step: NamedStep,
  moment: Moment,
  shortlist: Shortlist = new Shortlist(sieveOf(step), root),
): Element[] {
  const isInScope = insideTest(root);
  if (step.by === 'text')
    return inDrawnOrder(root, findByText(step.pattern, shortlist, isInScope, moment));
  const pattern = step.by === 'role' ? step.name : step.pattern;
  const matches = pattern && matcherOf(pattern);
  const found = ([...shortlist.nodes] as Element[]).filter(
    (element) =>
      isInScope(element) &&
      isOfKind(element, step, moment) &&
      (!matches || textsOf(element, step, moment).some(matches)),
  );
  return inDrawnOrder(root, found);
}
