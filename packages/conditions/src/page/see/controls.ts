// From a label, or a component that wraps one control, to that control.
import { descendants, drawnChildren, isElement, isText, lineage } from '../tree.ts';
import type { Visibility } from './visibility.ts';

const roles = (names: string): string => names.replace(/\w+/g, '[role="$&"]');
const inputsBut = (types: string): string =>
  `input${types.replace(/(\w+) ?/g, ':not([type="$1"])')}`;

const RICH_TEXT = '[contenteditable]:not([contenteditable="false"])';
export const TEXT_FIELD: string = `${inputsBut('hidden checkbox radio button submit reset image file')}, textarea, ${RICH_TEXT}`;
export const FIELD: string = `${TEXT_FIELD}, select`;
export const CHECKABLE: string = `input[type="checkbox"], input[type="radio"], ${roles('checkbox, radio, switch, menuitemcheckbox, menuitemradio')}`;
export const CONTROL: string = `${inputsBut('hidden')}, button, ${FIELD}, ${CHECKABLE}, ${roles('button, combobox, slider')}`;

export function labelsOf(control: Element): Element[] {
  return [...((control as HTMLInputElement).labels ?? [])];
}

/** The element if it is of that kind, or the one that it labels or holds. */
export function controlOf(
  element: Element,
  kind: string,
  visibility: Visibility,
): Element | undefined {
  if (element.matches(kind)) return element;
  const labelled = element.localName === 'label' && (element as HTMLLabelElement).control;
  if (labelled && labelled.matches(kind)) return labelled;
  const isOfKind = (inner: Element): boolean => inner.matches(kind);
  const inside = descendants(element, isOfKind).filter(isOfKind);
  // Components keep helpers beside their control: a copy to measure with, a button to clear it.
  const narrowings = [
    (): boolean => true,
    (inner: Element): boolean =>
      visibility.isLaidOut(inner) && !inner.matches('[aria-hidden="true"]'),
  ];
  for (const keeps of narrowings) {
    const kept = inside.filter(keeps);
    if (kept.length === 1) return kept[0];
  }
  return kind === CONTROL && inside.length > 1 && element.shadowRoot
    ? controlOf(element, FIELD, visibility)
    : undefined;
}

/**
 * The control whose being disabled is the element's own. A card or a row that merely has a button
 * among its content has none.
 */
export function wrappedControl(element: Element, visibility: Visibility): Element | undefined {
  const control = controlOf(element, CONTROL, visibility);
  if (!control || control === element || element.localName === 'label') return control;
  if (isPlainBox(element) && control.matches(FIELD)) return control;
  // The text of such a component is its box's caption.
  if (element.localName.includes('-') && control.matches(CHECKABLE)) return control;
  return hasContentBeside(element, [control, ...labelsOf(control)], visibility)
    ? undefined
    : control;
}

/** The control that a pointer is meant for. A row or a panel that has a field in it takes its own clicks. */
export function pointedControl(element: Element, visibility: Visibility): Element | undefined {
  if (!isPlainBox(element) || element.matches('[role]:not([role="group"])')) return undefined;
  const control = wrappedControl(element, visibility);
  if (!control || element.localName.includes('-')) return control;
  return hasContentBeside(element, [control, ...labelsOf(control)], visibility)
    ? undefined
    : control;
}

/** What components are made of, unlike a row, a cell or a form. */
function isPlainBox({ localName }: Element): boolean {
  return /^(div|span)$|-/.test(localName);
}

function hasContentBeside(element: Element, parts: Element[], visibility: Visibility): boolean {
  if (parts.includes(element) || !visibility.isDrawn(element)) return false;
  if (element.matches('img, canvas, video, iframe')) return true;
  return drawnChildren(element).some((child) =>
    isElement(child)
      ? hasContentBeside(child, parts, visibility)
      : isText(child) && /\S/.test(child.data),
  );
}

/** The control of the label that the element is in, which is where a click on it ends up. */
export function labelledControl(element: Element): Element | undefined {
  const around = lineage(element).find((link) => link.matches(`label, a[href], ${CONTROL}`));
  return (around?.localName === 'label' && (around as HTMLLabelElement).control) || undefined;
}
