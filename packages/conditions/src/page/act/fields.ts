import { typedTexts } from '../see/rich-text.ts';
import { isRichText } from '../see/values.ts';
import { nextFrame, nextTask } from '../timer.ts';
import { focusedIn, label, lineage } from '../tree.ts';

// These fields are set by script, since what their keys do depends on the browser and its language.
const PICKED = /^(date|time|datetime-local|month|week|range|color)$/;

const TRAVEL = { bubbles: true, cancelable: true, composed: true };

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
  const value = canonical(field, text);
  // A range or colour field replaces an invalid value with a default, where others become empty.
  const isKept = type === 'color' ? value === text.toLowerCase() : text !== '' && +value === +text;
  const fits = type === 'range' || type === 'color' ? isKept : value !== '' || text === '';
  if (!fits) throw new Error(`${label(field)} of type ${type} takes a value like ${FORMATS[type]}`);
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

/** Inserts text without key presses. It gives false if the field has lost the focus. */
export async function insertText(field: Element, text: string): Promise<boolean> {
  if (!isRichText(field)) return edit(field, 'insertText', text);
  // An editor learns of the selection from an event, and draws its content a moment after each edit.
  await nextFrame();
  for (const [index, line] of text.split('\n').entries()) {
    if (index > 0 && !(await edit(field, 'insertLineBreak'))) return false;
    if (line !== '' && !(await edit(field, 'insertText', line))) return false;
  }
  return true;
}

/**
 * As with real input, the page may take the edit over in `beforeinput`. Editors that keep their own
 * model do, and would never hear of the browser's editing command, which sends only `input`.
 */
async function edit(field: Element, inputType: string, data?: string): Promise<boolean> {
  if (!holdsFocus(field)) return false;
  const doc = field.ownerDocument;
  const event = new doc.defaultView!.InputEvent('beforeinput', { ...TRAVEL, inputType, data });
  const isHandled = !field.dispatchEvent(event) || (data === undefined && pasteLineBreak(field));
  if (!isHandled) doc.execCommand(inputType, false, data);
  await nextTask();
  return true;
}

/**
 * ProseMirror and CodeMirror misread the browser's own line break, and Enter could send a message.
 * @returns whether the page has taken it
 */
function pasteLineBreak(field: Element): boolean {
  const { ClipboardEvent, DataTransfer } = field.ownerDocument.defaultView!;
  const event = new ClipboardEvent('paste', { ...TRAVEL, clipboardData: new DataTransfer() });
  // Firefox ignores the `DataTransfer` that we pass, so the data is set on the event's own.
  event.clipboardData?.setData('text/plain', '\n');
  return !field.dispatchEvent(event);
}

/** Whether the field holds the text, apart from its own normalising, such as of a colour's case. */
export function hasText(field: Element, text: string): boolean {
  if (!isRichText(field)) {
    const { value } = field as HTMLInputElement;
    return value === (isTypedInto(field) ? text : canonical(field, text));
  }
  const tidy = (raw: string): string => raw.replace(/\u00a0/g, ' ').replace(/[\u200b\ufeff]/g, '');
  return typedTexts(field).map(tidy).includes(tidy(text));
}

/** The value that the browser makes of the text: `#FF8800` becomes `#ff8800`. */
function canonical(field: Element, text: string): string {
  const copy = field.cloneNode() as HTMLInputElement;
  copy.value = text;
  return copy.value;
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
