// Finds out whether clipping, overflow or a transform leaves nothing of an element to see.
import { drawnParent, matchesIfKnown } from '../tree.ts';

type Styles = (element: Element) => CSSStyleDeclaration;

// About one line of text. Content that sticks out by less, into a collapsed panel's padding, counts
// as hidden.
const SLIVER = 16;

export function isModal(element: Element): boolean {
  return element.localName === 'dialog' && matchesIfKnown(element, ':modal');
}

/** A modal dialog or a popover is drawn above the page, free of its ancestors' effects. */
export function isInTopLayer(element: Element): boolean {
  if (isModal(element)) return true;
  return element.hasAttribute('popover') && matchesIfKnown(element, ':popover-open');
}

function hasOwnBox(style: CSSStyleDeclaration): boolean {
  return style.display !== 'inline' && style.display !== 'contents';
}

/** Whether a transform, a filter or a clip leaves nothing of the element and of all that is inside it. */
export function isErased(element: Element, style: CSSStyleDeclaration): boolean {
  if (style.display === 'contents') return false;
  if (style.filter.includes('opacity(0)')) return true;
  const isTransformable = hasOwnBox(style) || 'ownerSVGElement' in element;
  return (isTransformable && isFlattened(style)) || isCutAway(style);
}

function isFlattened({ transform, scale, transformStyle }: CSSStyleDeclaration): boolean {
  if (scale && scale !== 'none' && scale.split(' ', 2).some((part) => !parseFloat(part)))
    return true;
  if (!transform.startsWith('matrix') || transformStyle === 'preserve-3d') return false;
  const { a, b, c, d } = new DOMMatrixReadOnly(transform);
  return Math.abs(a * d - b * c) < 1e-6;
}

function isEmptyPath(clipPath: string): boolean {
  const insets = /^inset\(([^()]*?)( round .*)?\)/.exec(clipPath)?.[1]?.split(' ');
  if (!insets) return /^circle\(0(px|%)?[ )]/.test(clipPath);
  const [top = 0, right = top, bottom = top, left = right] = insets.map((inset) =>
    inset.endsWith('%') ? parseFloat(inset) : 0,
  );
  return top + bottom >= 100 || left + right >= 100;
}

function isCutAway(style: CSSStyleDeclaration): boolean {
  const { clipPath, position } = style;
  if (clipPath !== 'none' && isEmptyPath(clipPath)) return true;
  if (position !== 'absolute' && position !== 'fixed') return false;
  const edges = /^rect\((.*)\)/.exec(style.getPropertyValue('clip'))?.[1]?.split(/,\s*/);
  const [top = NaN, right = NaN, bottom = NaN, left = NaN] = edges?.map(parseFloat) ?? [];
  return right <= left || bottom <= top;
}

/** The nearest ancestor whose overflow applies. A positioned element escapes those below it. */
export function containerOf(element: Element, styleOf: Styles): Element | null {
  const { position, display } = styleOf(element);
  let parent = drawnParent(element);
  if ((position !== 'absolute' && position !== 'fixed') || display === 'contents') return parent;
  if (isInTopLayer(element)) return null;
  for (; parent; parent = drawnParent(parent)) {
    const style = styleOf(parent);
    if (style.display === 'contents') continue;
    if (position === 'absolute' && style.position !== 'static') return parent;
    const effects = [
      style.transform,
      style.translate,
      style.scale,
      style.rotate,
      style.filter,
      style.perspective,
    ];
    if (effects.some((effect) => effect && effect !== 'none')) return parent;
    if (/paint|layout|strict|content|transform/.test(style.contain + style.willChange))
      return parent;
  }
  return null;
}

export function clipsOverflow(element: Element, style: CSSStyleDeclaration): boolean {
  if (style.overflowX === 'visible' && style.overflowY === 'visible') return false;
  // The overflow of these two belongs to the viewport.
  return element.localName !== 'html' && element.localName !== 'body' && hasOwnBox(style);
}

/** The directions in which the element hides its overflow and has no room for content. */
export function collapsedAxes(element: Element, style: CSSStyleDeclaration): ('x' | 'y')[] {
  if (!clipsOverflow(element, style)) return [];
  const { width, height } = element.getBoundingClientRect();
  const room = (outer: number, inner: number, ...padding: string[]): number =>
    outer &&
    (element.namespaceURI?.endsWith('svg')
      ? outer
      : inner - parseFloat(padding[0]!) - parseFloat(padding[1]!));
  const axes: ('x' | 'y')[] = [];
  if (
    style.overflowX !== 'visible' &&
    room(width, element.clientWidth, style.paddingLeft, style.paddingRight) < 0.6
  )
    axes.push('x');
  if (
    style.overflowY !== 'visible' &&
    room(height, element.clientHeight, style.paddingTop, style.paddingBottom) < 0.6
  )
    axes.push('y');
  return axes;
}

/** A collapsed panel still shows what lies on its padding, as a box of fixed proportions does. */
export function showsOnPadding(panel: Element, axis: 'x' | 'y', box: DOMRect): boolean {
  const outer = panel.getBoundingClientRect();
  const [from, room, start, size] =
    axis === 'x'
      ? [outer.left + panel.clientLeft, panel.clientWidth, box.left, box.width]
      : [outer.top + panel.clientTop, panel.clientHeight, box.top, box.height];
  const shown = Math.min(from + room, start + size) - Math.max(from, start);
  return shown > 0 && shown >= Math.min(size, SLIVER) - 0.5;
}
