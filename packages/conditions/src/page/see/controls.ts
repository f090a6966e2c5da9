// Finds the control that a label stands for, or that a component wraps.
import { normalise } from '../normalise.ts';
import { descendants, drawnChildren, isElement, isFrame, isText, lineage } from '../tree.ts';
import type { Visibility } from './visibility.ts';

const roles = (names: string): string => names.replace(/\w+/g, '[role="$&"]');
const inputsBut = (types: string): string =>
  `input${types.replace(/(\w+) ?/g, ':not([type="$1"])')}`;

const RICH_TEXT = '[contenteditable]:not([contenteditable="false"])';
export const TEXT_FIELD: string = `${inputsBut('hidden checkbox radio button submit reset image file')}, textarea, ${RICH_TEXT}`;
export const FIELD: string = `${TEXT_FIELD}, select`;
export const CHECKABLE: string = `input[type="checkbox"], input[type="radio"], ${roles('checkbox, radio, switch, menuitemcheckbox, menuitemradio')}`;
export const CONTROL: string = `${inputsBut('hidden')}, button, ${FIELD}, ${CHECKABLE}, ${roles('button, combobox, slider')}`;

const TAKES_CLICKS = `${CONTROL}, a[href], label, summary, [ng-click], [data-ng-click], ${roles('link, menuitem, tab')}`;

// A control that covers this share of an element is taken to be the purpose of that element.
const MOST_OF_SURFACE = 0.8;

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
  const page = kind.includes(RICH_TEXT) && editedPage(element);
  if (page) return page;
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

/** The body of a document that is edited as a whole, given that body, its root or its frame. */
function editedPage(element: Element): Element | undefined {
  const isWhole = element.localName === 'body' || element.localName === 'html';
  const doc = isFrame(element) ? element.contentDocument : isWhole && element.ownerDocument;
  return doc && doc.body?.isContentEditable ? doc.body : undefined;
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

/**
 * The control at `hit` that would take a click in the surface's place, such as the Delete button of
 * a row. One that the surface merely wraps or labels is what the click is for.
 */
export function rivalControl(
  hit: Element,
  surface: Element,
  visibility: Visibility,
): Element | undefined {
  const path = lineage(hit);
  const rival = path.slice(0, path.indexOf(surface)).filter(takesClicks).pop();
  if (!rival || surface.localName === 'label') return undefined;
  // The parts of a button or a link are its own, unless they are controls in their own right.
  if (surface.matches(`a[href], ${CONTROL}`) && !rival.matches(`a[href], ${CONTROL}`))
    return undefined;
  const control = (rival as HTMLLabelElement).control ?? rival;
  if (wrappedControl(surface, visibility) === control && !surface.matches('[role="row"]'))
    return undefined;
  if (areaOf(rival) >= MOST_OF_SURFACE * areaOf(surface) && areaOf(surface) > 0) return undefined;
  const parts = [rival, control, ...labelsOf(control)];
  const isOther = (inner: Element): boolean =>
    !parts.includes(inner) && takesClicks(inner) && visibility.isVisible(inner);
  const hasOthers = !surface.shadowRoot && descendants(surface, takesClicks).some(isOther);
  return hasOthers || hasContentBeside(surface, parts, visibility) ? rival : undefined;
}

function areaOf(element: Element): number {
  const { width, height } = element.getBoundingClientRect();
  return width * height;
}

function takesClicks(element: Element): boolean {
  // React gives each element that has `onClick` a handler that does nothing.
  return element.matches(TAKES_CLICKS) || !!(element as HTMLElement).onclick;
}

/** Whether it is the kind of element that components are made of, unlike a row, a cell or a form. */
function isPlainBox(element: Element): boolean {
  return /^(div|span)$|-/.test(element.localName);
}

function hasContentBeside(element: Element, parts: Element[], visibility: Visibility): boolean {
  if (parts.includes(element) || !visibility.isDrawn(element)) return false;
  if (element.matches('img, canvas, video, iframe')) return true;
  return drawnChildren(element).some((child) =>
    isElement(child)
      ? hasContentBeside(child, parts, visibility)
      : isText(child) && normalise(child.data) !== '',
  );
}

/** The control of the label that the element is in, which is where a click on it ends up. */
export function labelledControl(element: Element): Element | undefined {
  const around = lineage(element).find((link) => link.matches(`label, a[href], ${CONTROL}`));
  return (around?.localName === 'label' && (around as HTMLLabelElement).control) || undefined;
}
