// Small helpers over the DOM. A form's fields and a document's images can hide its properties by
// their names, so these go by the prototypes.

export type View = Window & typeof globalThis;

export const isElement = (node: unknown): node is Element =>
  typeof (node as Node | null)?.nodeType === 'number' && (node as Node).nodeType === 1;

export const attributeOf = (element: Element, name: string): string =>
  Element.prototype.getAttribute.call(element, name) ?? '';

export function selectAll<E extends Element>(doc: Document, selector: string): E[] {
  return [...Document.prototype.querySelectorAll.call(doc, selector)] as E[];
}

/** Such as `<button#save.primary>`. */
export function labelOf(node: unknown): string {
  if (!isElement(node)) return 'the page';
  const id = attributeOf(node, 'id');
  const classes = attributeOf(node, 'class').replace(/\s*(\S+)\s*/g, '.$1');
  const name = typeof node.localName === 'string' ? node.localName : 'form';
  return `<${`${name}${id && `#${id}`}${classes}`.slice(0, 100)}>`;
}

export function absolute(view: View, url: unknown): string {
  try {
    return new URL(String(url), view.document.baseURI).href;
  } catch {
    // The browser itself reports what is wrong with it.
    return '';
  }
}

/** Whether the window is alive, and of our origin. */
export function isOpenToUs(view: Window): boolean {
  try {
    return !view.closed && !!view.document.defaultView;
  } catch {
    return false;
  }
}
