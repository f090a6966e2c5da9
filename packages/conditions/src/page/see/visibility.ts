import { drawnChildren, drawnParent, frameOf, isElement } from '../tree.ts';

/** An option has no box of its own in a closed list, so its `<select>` stands for it. */
export function boxOwner(element: Element): Element {
  const isOption = element.localName === 'option' || element.localName === 'optgroup';
  return (isOption && element.closest('select')) || element;
}

function clipsToNothing(element: Element, style: CSSStyleDeclaration): boolean {
  if (style.overflowX === 'visible' && style.overflowY === 'visible') return false;
  // The overflow of these two belongs to the viewport.
  if (element.localName === 'html' || element.localName === 'body') return false;
  if (style.display === 'inline' || style.display === 'contents') return false;
  const { width, height } = element.getBoundingClientRect();
  return (!width && style.overflowX !== 'visible') || (!height && style.overflowY !== 'visible');
}

/** Whether `parent` keeps this child from being drawn, whatever the child's own style. */
export function withholds(parent: Element, style: CSSStyleDeclaration, child: Node): boolean {
  if (style.contentVisibility === 'hidden') return true;
  const isClosed = parent.localName === 'details' && !parent.hasAttribute('open');
  return isClosed && child !== parent.querySelector(':scope > summary');
}

/** Judges one moment of the page: it remembers what it has worked out about ancestors. */
export class Visibility {
  private readonly styles = new Map<Element, CSSStyleDeclaration>();
  private readonly drawn = new Map<Element, boolean>();
  private readonly clipped = new Map<Element, boolean>();

  style(element: Element): CSSStyleDeclaration {
    return remember(this.styles, element, () => getComputedStyle(element));
  }

  isVisible(element: Element): boolean {
    return this.isDrawn(element) && this.paints(boxOwner(element));
  }

  /** Not removed from view by `display`, `opacity` or a closed container, here or above. */
  isDrawn(element: Element): boolean {
    return remember(this.drawn, element, () => {
      const { display, opacity } = this.style(element);
      // An element that no slot shows has no computed style at all.
      if (display === 'none' || display === '' || opacity === '0') return false;
      const parent = drawnParent(element) ?? frameOf(element);
      return !parent || (this.isDrawn(parent) && !withholds(parent, this.style(parent), element));
    });
  }

  /** Whether the element's own text and box can be seen, given that it is drawn. */
  showsContent(element: Element): boolean {
    return this.style(element).visibility === 'visible' && !this.isClipped(element);
  }

  private isClipped(element: Element): boolean {
    return remember(this.clipped, element, () => {
      const style = this.style(element);
      if (clipsToNothing(element, style)) return true;
      // A positioned element escapes the ancestors below its containing block.
      const escapes = style.position === 'fixed' || style.position === 'absolute';
      const container = escapes ? (element as HTMLElement).offsetParent : drawnParent(element);
      if (container) return this.isClipped(container);
      const frame = frameOf(element);
      return frame !== null && !this.isVisible(frame);
    });
  }

  private paints(element: Element): boolean {
    const showsContent = this.showsContent(element);
    if (showsContent && hasArea(element)) return true;
    // A wrapper with no size of its own is seen through what it holds.
    return drawnChildren(element).some((child) => {
      if (isElement(child)) return this.isDrawn(child) && this.paints(child);
      if (!showsContent || child.nodeType !== 3) return false;
      const range = element.ownerDocument.createRange();
      range.selectNode(child);
      return hasArea(range);
    });
  }
}

function hasArea(box: Element | Range): boolean {
  const { width, height } = box.getBoundingClientRect();
  return width > 0 && height > 0;
}

function remember<T>(known: Map<Element, T>, element: Element, compute: () => T): T {
  if (!known.has(element)) known.set(element, compute());
  return known.get(element) as T;
}
