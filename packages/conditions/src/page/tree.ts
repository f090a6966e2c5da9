// The tree as it is drawn: through open shadow roots and slots. Elements may belong to another
// frame, so nothing here uses `instanceof`.

export function isElement(node: Node): node is Element {
  return node.nodeType === 1;
}

export function drawnParent(element: Element): Element | null {
  const host = (element.parentNode as ShadowRoot | null)?.host;
  return element.assignedSlot ?? element.parentElement ?? host ?? null;
}

export function drawnChildren(element: Element): Node[] {
  const assigned = element.localName === 'slot' && (element as HTMLSlotElement).assignedNodes();
  if (assigned && assigned.length > 0) return assigned;
  return Array.from((element.shadowRoot ?? element).childNodes);
}

/** The element and its ancestors, innermost first. */
export function lineage(element: Element): Element[] {
  const elements: Element[] = [];
  for (let next: Element | null = element; next; next = drawnParent(next)) elements.push(next);
  return elements;
}

/** The frame that holds the element, where its origin lets us see it. */
export function frameOf(element: Element): Element | null {
  return element.ownerDocument.defaultView?.frameElement ?? null;
}

/** `<div#id.class>`. */
export function label(element: Element): string {
  const classes = Array.from(element.classList, (name) => `.${name}`).join('');
  return `<${`${element.localName}${element.id && `#${element.id}`}${classes}`.slice(0, 100)}>`;
}
