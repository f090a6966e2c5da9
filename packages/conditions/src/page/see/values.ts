import type { Guarded, PropertyValue } from '../protocol.ts';
import { descendants, label } from '../tree.ts';
import { CHECKABLE, controlOf, FIELD } from './controls.ts';
import type { Visibility } from './visibility.ts';

// A password field that has been revealed is still recognised by what its attributes say it is for.
const PASSWORD = '[type="password" i], [autocomplete$="password" i]';

export function isRichText(field: Element): boolean {
  return !field.matches('input, textarea, select');
}

export function fieldValue(field: Element): Guarded<string> {
  const value = isRichText(field)
    ? (field as HTMLElement).innerText.replace(/\u00a0/g, ' ').replace(/\n\n?$/, '')
    : (field as HTMLInputElement).value;
  return { value, isSecret: field.matches(PASSWORD) };
}

export function readValue(element: Element, visibility: Visibility): Guarded<string> | string {
  const field = element.matches('input') ? element : controlOf(element, FIELD, visibility);
  return field ? fieldValue(field) : label(element);
}

export function checkedState(control: Element): boolean | 'mixed' {
  if (control.matches('input[type="checkbox"], input[type="radio"]')) {
    const { checked, indeterminate } = control as HTMLInputElement;
    return indeterminate ? 'mixed' : checked;
  }
  const state = control.getAttribute('aria-checked');
  return state === 'mixed' ? state : state === 'true';
}

export function isSelected(element: Element, visibility: Visibility): boolean {
  if (element.matches(':checked, [aria-checked="true"], [aria-selected="true"]')) return true;
  if (element.matches('[aria-checked], [aria-selected]')) return false;
  const control = controlOf(element, CHECKABLE, visibility);
  return control !== undefined && checkedState(control) === true;
}

/** A component mirrors the value of the field inside it. */
function isPassword(element: Element, name: string): boolean {
  if (!/^(default)?value$/i.test(name)) return false;
  return [element, ...descendants(element)].some((part) => part.matches(PASSWORD));
}

export function readAttribute(element: Element, name: string): Guarded<string | null> {
  return { value: element.getAttribute(name), isSecret: isPassword(element, name) };
}

export function readProperty(element: Element, name: string): Guarded<PropertyValue> {
  return { value: propertyValue(element, name), isSecret: isPassword(element, name) };
}

function propertyValue(element: Element, name: string): PropertyValue {
  if (!(name in element)) return { missing: true };
  const value = (element as unknown as Record<string, unknown>)[name];
  if (value === undefined || (typeof value === 'number' && !isFinite(value))) {
    return { special: String(value) };
  }
  // Anything else would arrive as `{}`, and compare equal to the wrong things.
  const isData = /^\[object (String|Number|Boolean|Null|Array|Object|DOMStringMap)]$/;
  if (!isData.test(Object.prototype.toString.call(value))) {
    throw new Error(`the property "${name}" does not hold plain data`);
  }
  // This throws for circular data, on which our own encoder would never end.
  JSON.stringify(value);
  return { value };
}
