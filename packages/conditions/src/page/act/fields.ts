import { isRichText } from '../see/values.ts';
import { label, lineage } from '../tree.ts';

// What their keys do depends on the browser and its language.
const PICKED = /^(date|time|datetime-local|month|week|range|color)$/;

const FORMATS: Record<string, string> = {
  date: '2024-01-31',
  time: '13:45',
  'datetime-local': '2024-01-31T13:45',
  month: '2024-01',
  week: '2024-W05',
  color: '#ff8800',
  number: '1.5',
  range: 'a step between its min and max',
};

export function isTypedInto(field: Element): boolean {
  return field.localName !== 'input' || !PICKED.test((field as HTMLInputElement).type);
}

/** Throws for a text that the field could never hold, before anything is changed. */
export function requireFits(field: Element, text: string): void {
  if (field.localName !== 'input') return;
  if (/[\r\n]/.test(text))
    throw new Error(`${label(field)} cannot hold a line break; use press for Enter`);
  const { type } = field as HTMLInputElement;
  if (!(type in FORMATS)) return;
  const copy = field.cloneNode() as HTMLInputElement;
  copy.value = text;
  const fits =
    type === 'range' || type === 'color' ? copy.value === text : copy.value !== '' || text === '';
  if (!fits) throw new Error(`${label(field)} of type ${type} takes a value like ${FORMATS[type]}`);
}

function focusedIn(root: Document | ShadowRoot): Element | null {
  const active = root.activeElement;
  return (active?.shadowRoot && focusedIn(active.shadowRoot)) ?? active;
}

function holdsFocus(element: Element): boolean {
  const active = focusedIn(element.ownerDocument);
  return active !== null && lineage(active).includes(element);
}

/** @returns whether keys will now reach it */
export function focus(element: Element): boolean {
  const hadFocus = holdsFocus(element);
  // Each frame has a focused element of its own, but only one frame gets the keys.
  if (!element.ownerDocument.hasFocus()) element.ownerDocument.defaultView?.focus();
  if (!hadFocus || element !== element.ownerDocument.body) (element as HTMLElement).focus();
  const field = element as HTMLInputElement;
  if (!hadFocus && typeof field.selectionStart === 'number') {
    field.setSelectionRange(field.value.length, field.value.length);
  }
  return holdsFocus(element);
}

export function selectContent(field: Element): void {
  if (isRichText(field)) field.ownerDocument.getSelection()?.selectAllChildren(field);
  else (field as HTMLInputElement).select();
}

/** The browser's own editing command, which sends trusted `input` events. */
export function insertText(field: Element, text: string): boolean {
  if (!holdsFocus(field)) return false;
  const doc = field.ownerDocument;
  const lines = isRichText(field) ? text.split('\n') : [text];
  lines.forEach((line, index) => {
    if (index > 0) doc.execCommand('insertLineBreak');
    if (line !== '') doc.execCommand('insertText', false, line);
  });
  return true;
}

export function setValue(field: HTMLInputElement, text: string): void {
  field.focus();
  // React puts a setter on the element itself, and ignores a change that went through it.
  Reflect.set(Object.getPrototypeOf(field) as object, 'value', text, field);
  announceChange(field);
}

export function announceChange(field: Element): void {
  for (const type of ['input', 'change']) {
    // Old libraries replace the global `Event`.
    const RealEvent = field.ownerDocument.createEvent('Event').constructor as typeof Event;
    field.dispatchEvent(new RealEvent(type, { bubbles: true, composed: type === 'input' }));
  }
}
