// Small helpers over the DOM.

export type View = Window & typeof globalThis;

export const isElement = (node: unknown): node is Element =>
  typeof (node as Node | null)?.nodeType === 'number' && (node as Node).nodeType === 1;

export const attributeOf = (element: Element, name: string): string =>
  element.getAttribute(name) ?? '';

export function selectAll<E extends Element>(doc: Document, selector: string): E[] {
  return [...doc.querySelectorAll<E>(selector)];
}

/** Such as `<button#save.primary>`. */
export function labelOf(node: unknown): string {
  if (!isElement(node)) return 'the page';
  const id = attributeOf(node, 'id');
  const classes = attributeOf(node, 'class').replace(/\s*(\S+)\s*/g, '.$1');
  return `<${`${node.localName}${id && `#${id}`}${classes}`.slice(0, 100)}>`;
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
