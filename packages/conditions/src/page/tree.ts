// The tree as it is drawn: through open shadow roots and slots. Elements may belong to another
// frame, so nothing here uses `instanceof`.

export type Root = Document | Element | ShadowRoot;

export function isElement(node: Node): node is Element {
  return node.nodeType === 1;
}

export function isText(node: Node): node is Text {
  return node.nodeType === 3;
}

export function isFrame(element: Element): element is HTMLIFrameElement {
  return element.localName === 'iframe' || element.localName === 'frame';
}

export function drawnParent(node: Element | Text): Element | null {
  const host = (node.parentNode as ShadowRoot | null)?.host;
  return node.assignedSlot ?? node.parentElement ?? host ?? null;
}

export function drawnChildren(parent: Root): Node[] {
  const element = parent as HTMLSlotElement;
  const assigned = element.localName === 'slot' && element.assignedNodes();
  if (assigned && assigned.length > 0) return assigned;
  const children: Node[] = [];
  const first = (element.shadowRoot ?? parent).firstChild;
  for (let child: Node | null = first; child; child = child.nextSibling) children.push(child);
  return children;
}

/** The elements inside, in order. `isLeaf` names those whose own inside is left out. */
export function descendants(root: Root, isLeaf?: (element: Element) => boolean): Element[] {
  const found: Element[] = [];
  (function visit(parent: Root): void {
    for (const child of drawnChildren(parent)) {
      if (!isElement(child)) continue;
      found.push(child);
      if (!isLeaf?.(child)) visit(child);
    }
  })(root);
  return found;
}

/** The outermost elements inside that match. */
export function outermost(root: Root, selector: string): Element[] {
  const matches = (element: Element): boolean => element.matches(selector);
  return descendants(root, matches).filter(matches);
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

/** Like `lineage`, and on through the frames that hold it. */
export function fullLineage(element: Element): Element[] {
  const frame = frameOf(element);
  return [...lineage(element), ...(frame ? fullLineage(frame) : [])];
}

/** The document, and those of the frames in it that its origin lets us see. */
export function documentsIn(doc: Document): Document[] {
  const inner = descendants(doc).flatMap((element) => {
    const content = isFrame(element) && element.contentDocument;
    return content ? documentsIn(content) : [];
  });
  return [doc, ...inner];
}

/** `matches`, for a selector that older browsers do not know. */
export function matchesIfKnown(element: Element, selector: string): boolean {
  try {
    return element.matches(selector);
  } catch {
    return false;
  }
}

/** `<div#id.class>`. */
export function label(element: Element): string {
  const id = element.getAttribute('id');
  const classes = [...element.classList].map((name) => `.${name}`).join('');
  return `<${`${element.localName}${id ? `#${id}` : ''}${classes}`.slice(0, 100)}>`;
}

export function remember<Key, T>(known: Map<Key, T>, key: Key, compute: () => T): T {
  let value = known.get(key);
  if (value === undefined) known.set(key, (value = compute()));
  return value;
}
