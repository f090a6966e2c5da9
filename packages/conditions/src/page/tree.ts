// The tree as it is drawn: through open shadow roots and slots. Elements may belong to another
// frame, so nothing here uses `instanceof`.

export type Root = Document | Element | ShadowRoot;

/** Elements whose content is not for reading. */
export const NO_PROSE: RegExp = /^(head|script|style|noscript|template)$/;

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

/** A test of whether an element is drawn inside the root, and in no part that is `NO_PROSE`. */
export function insideTest(root: Root): (element: Element) => boolean {
  const top = (root as Element).shadowRoot ?? root;
  const known = new Map<Element, boolean>();
  const isInside = (element: Element): boolean =>
    remember(known, element, () => {
      const { parentElement, assignedSlot, localName } = element;
      if (element === root || NO_PROSE.test(localName)) return false;
      // A host draws only the children that a slot takes, and a slot its own only if it takes none.
      if (parentElement && !assignedSlot) {
        const isSlot = parentElement.localName === 'slot';
        if (isSlot && (parentElement as HTMLSlotElement).assignedNodes().length > 0) return false;
        if (parentElement.shadowRoot) return false;
      }
      const parent = drawnParent(element);
      if (element.parentNode === top || parent === root) return true;
      return parent !== null && isInside(parent);
    });
  return isInside;
}

/** Sorts elements that are drawn inside the root. */
export function inDrawnOrder(root: Root, elements: Element[]): Element[] {
  if (elements.length < 2) return elements;
  const wanted = new Set(elements);
  const holders = new Set<Element>();
  for (const element of elements) {
    for (let next = drawnParent(element); next && !holders.has(next); next = drawnParent(next))
      holders.add(next);
  }
  return descendants(root, (one) => !holders.has(one)).filter((one) => wanted.has(one));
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

/** The element that has the focus, also inside shadow roots. */
export function focusedIn(root: Document | ShadowRoot): Element | null {
  const active = root.activeElement;
  return (active?.shadowRoot && focusedIn(active.shadowRoot)) ?? active;
}

/** The element that a pointer would hit, also inside shadow roots. */
export function topmostAt(doc: Document, [x, y]: [number, number]): Element | null {
  let hit = doc.elementFromPoint(x, y);
  while (hit?.shadowRoot) {
    // Over slotted text, `elementFromPoint` names the host; the list names what draws the text.
    const root: ShadowRoot = hit.shadowRoot;
    const inner: Element | undefined = root.elementsFromPoint(x, y).find((found) => found !== hit);
    if (inner?.getRootNode() !== root) break;
    hit = inner;
  }
  return hit;
}

/** `matches`, for a selector that older browsers do not know. */
export function matchesIfKnown(element: Element, selector: string): boolean {
  try {
    return element.matches(selector);
  } catch {
    return false;
  }
}

/** Describes an element for a message, as in `<div#id.class>`. */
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
