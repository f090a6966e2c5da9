import {
  drawnChildren,
  drawnParent,
  frameOf,
  fullLineage,
  isElement,
  isText,
  label,
  remember,
} from '../tree.ts';
import { collapsedAxes, containerOf, isErased, isInTopLayer, showsOnPadding } from './clipping.ts';

// Their children are fallback content, initial content or definitions, and not on the screen.
const SHOWS_NO_CHILDREN =
  /^(textarea|iframe|canvas|video|audio|progress|meter|noscript|style|script|title|desc|metadata|defs|symbol|clipPath|mask|marker|pattern)$/;

/** What has the element's place on the screen: an option's `<select>`, or an area's image. */
export function boxOwner(element: Element): Element {
  const { localName } = element;
  if (localName === 'option' || localName === 'optgroup')
    return element.closest('select') ?? element;
  const map = localName === 'area' && element.closest('map');
  if (!map) return element;
  const images = (element.getRootNode() as Document).querySelectorAll('img[usemap]');
  return (
    [...images].find((image) => image.getAttribute('usemap') === `#${map.name || map.id}`) ??
    element
  );
}

/** Whether `parent` keeps this child from being drawn, whatever the child's own style. */
export function withholds(parent: Element, style: CSSStyleDeclaration, child: Node): boolean {
  const { localName } = parent;
  if (SHOWS_NO_CHILDREN.test(localName))
    return localName !== 'iframe' || child.parentNode === parent;
  if (style.contentVisibility === 'hidden' && style.display !== 'inline') return true;
  const isClosed = localName === 'details' && !parent.hasAttribute('open');
  return isClosed && child !== parent.querySelector(':scope > summary');
}

interface Panel {
  element: Element;
  axis: 'x' | 'y';
}

/** Decides what is visible. It caches results for ancestors, so it is valid only until the page changes. */
export class Visibility {
  private readonly styles = new Map<Element, CSSStyleDeclaration>();
  private readonly laidOut = new Map<Element, boolean>();
  private readonly effaced = new Map<Element, boolean>();
  private readonly panels = new Map<Element, Panel[]>();

  readonly style = (element: Element): CSSStyleDeclaration =>
    remember(this.styles, element, () => getComputedStyle(element));

  /** The elements whose style has been asked for. */
  consulted(): Iterable<Element> {
    return this.styles.keys();
  }

  isVisible(element: Element): boolean {
    const owner = boxOwner(element);
    return this.isDrawn(element.localName === 'area' ? owner : element) && this.paints(owner);
  }

  /** Not removed from view by `display`, a closed container, `opacity` or the like, here or above. */
  isDrawn(element: Element): boolean {
    return this.isLaidOut(element) && !this.isEffaced(element);
  }

  /** Whether the element takes part in the layout, even if it cannot be seen. */
  isLaidOut(element: Element): boolean {
    return remember(this.laidOut, element, () => {
      const { display } = this.style(element);
      // An element that no slot shows has no computed style at all, except in WebKit.
      if (display === 'none' || display === '') return false;
      if (element.parentElement?.shadowRoot && !element.assignedSlot) return false;
      const parent = drawnParent(element);
      if (parent) return this.isLaidOut(parent) && !withholds(parent, this.style(parent), element);
      const frame = frameOf(element);
      return !frame || this.isVisible(frame);
    });
  }

  /** Whether the element's own box, or this text of it, can be seen, given that it is drawn. */
  shows(element: Element, text?: Text): boolean {
    if (this.style(element).visibility !== 'visible') return false;
    const panels = text ? this.panelsAround(element) : this.panelsAbove(element);
    if (panels.length === 0) return true;
    const box = (text ? rangeOf(text) : element).getBoundingClientRect();
    return panels.every((panel) => showsOnPadding(panel.element, panel.axis, box));
  }

  /** For an element that is not visible: "display: none on <div#panel>". */
  whyHidden(target: Element): string {
    const element = boxOwner(target);
    for (const link of fullLineage(target.localName === 'area' ? element : target).reverse()) {
      const style = this.style(link);
      if (style.display === 'none') return `display: none on ${label(link)}`;
      if (!this.isLaidOut(link))
        return `${label(drawnParent(link) ?? frameOf(link) ?? link)} does not show it`;
      if (!this.isEffaced(link) || !this.isEffaced(element)) continue;
      return `${style.opacity === '0' ? 'opacity: 0' : 'a transform or clip to nothing'} on ${label(link)}`;
    }
    const invisible = fullLineage(element).filter(
      (link) => this.style(link).visibility !== 'visible',
    );
    if (invisible[0] === element) return `visibility: hidden on ${label(invisible.pop()!)}`;
    const [panel] = this.panelsAbove(element);
    return panel ? `${label(panel.element)} is collapsed` : `${label(element)} has no size`;
  }

  private isEffaced(element: Element): boolean {
    return remember(this.effaced, element, () => {
      const style = this.style(element);
      if (style.opacity === '0' && style.display !== 'contents') return true;
      if (isErased(element, style)) return true;
      const parent = drawnParent(element);
      return parent !== null && this.isEffaced(parent) && !isInTopLayer(element);
    });
  }

  private panelsAbove(element: Element): Panel[] {
    const container = containerOf(element, this.style);
    return container ? this.panelsAround(container) : [];
  }

  /** The collapsed panels that clip what is inside the element, itself included. */
  private panelsAround(element: Element): Panel[] {
    return remember(this.panels, element, () => {
      const own = collapsedAxes(element, this.style(element)).map((axis) => ({ element, axis }));
      const above = this.panelsAbove(element);
      return own.length > 0 ? [...own, ...above] : above;
    });
  }

  private paints(element: Element): boolean {
    if (this.shows(element) && this.coversArea(element)) return true;
    // A wrapper with no size of its own is seen through what it holds.
    return drawnChildren(element).some((child) => {
      if (isElement(child)) return this.isDrawn(child) && this.paints(child);
      if (!isText(child) || !this.shows(element, child)) return false;
      return (
        !withholds(element, this.style(element), child) &&
        hasArea(rangeOf(child).getBoundingClientRect())
      );
    });
  }

  private coversArea(element: Element): boolean {
    const box = element.getBoundingClientRect();
    if (hasArea(box)) return true;
    // An SVG shape's box leaves out its stroke.
    if (!('getTotalLength' in element) || box.width + box.height === 0) return false;
    const { stroke, strokeWidth } = this.style(element);
    return stroke !== 'none' && parseFloat(strokeWidth) > 0;
  }
}

export function rangeOf(text: Text): Range {
  const range = text.ownerDocument.createRange();
  range.selectNode(text);
  return range;
}

export function hasArea({ width, height }: DOMRect): boolean {
  return width > 0 && height > 0;
}
