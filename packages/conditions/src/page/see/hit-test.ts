import { frameOf, fullLineage, label, lineage } from '../tree.ts';
import type { Point } from '../protocol.ts';
import { boxesInView, boxesOf, middleOf, outOfFrame, pointerTarget } from './boxes.ts';
import { labelledControl, labelsOf, pointedControl } from './controls.ts';
import { boxOwner, type Visibility } from './visibility.ts';

/** A point, in the viewport of the surface's own document, at which a pointer reaches it. */
export interface Reach {
  surface: Element;
  point: Point;
}

// A control that is kept for screen readers alone is smaller.
const LEAST_SIZE = 5;

function topmostAt(doc: Document, [x, y]: Point): Element | null {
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

/** Whether a press on `hit` is one on the surface. One on a link in a label is not. */
export function leadsTo(hit: Element, surface: Element): boolean {
  if (!lineage(hit).includes(surface)) return false;
  const { control } = surface as HTMLLabelElement;
  if (surface.localName !== 'label' || !control) return true;
  return lineage(hit).includes(control) || labelledControl(hit) === control;
}

function obstacleAt(element: Element, point: Point): string | null {
  const hit = topmostAt(element.ownerDocument, point);
  if (!hit) return 'outside the viewport';
  if (!leadsTo(hit, element)) {
    const ignoresClicks = getComputedStyle(element).pointerEvents === 'none';
    return ignoresClicks ? 'has pointer-events: none' : `covered by ${label(hit)}`;
  }
  const frame = frameOf(element);
  return frame && obstacleAt(frame, outOfFrame(frame, point));
}

/** Where to aim. The middle of a component may be neither on its control nor on a label. */
function heartOf(surface: Element, visibility: Visibility): Element {
  const control = pointedControl(surface, visibility);
  if (!control || control === surface) return surface;
  const isAimable = (part: Element): boolean =>
    lineage(part).includes(surface) &&
    visibility.shows(part) &&
    boxesOf(part).some((box) => Math.min(box.right - box.left, box.bottom - box.top) >= LEAST_SIZE);
  // A control that is not seen may lie anywhere.
  const parts = [control, ...labelsOf(control)].filter(isAimable);
  return parts.find((part) => visibility.isVisible(part)) ?? parts[0] ?? surface;
}

/** The middle of each box. A label may have a link there, so its start is tried too. */
export function pointsOf(surface: Element, visibility: Visibility): Point[] {
  const heart = heartOf(surface, visibility);
  const boxes = boxesInView(heart, visibility).slice(0, 5);
  const starts = heart.localName === 'label' ? boxes : [];
  // The component would take a press on that link for one on itself.
  const skipsMiddle = heart !== surface && heart.matches('label') && heart.querySelector('a[href]');
  return [
    ...(skipsMiddle ? [] : boxes),
    ...starts.map((box) => ({ ...box, right: Math.min(box.right, box.left + 12) })),
  ].map(middleOf);
}

/** Where a pointer reaches one of the surfaces. A string says what is in the way. */
export function reach(surfaces: Element[], visibility: Visibility): Reach | string {
  let telling = 'has no area to click';
  for (const surface of surfaces.map(pointerTarget)) {
    const obstacles: string[] = [];
    for (const point of pointsOf(surface, visibility)) {
      const obstacle = obstacleAt(surface, point);
      if (obstacle === null) return { surface, point };
      obstacles.push(obstacle);
    }
    telling = obstacles[0] ?? (boxesOf(surface).length > 0 ? 'outside the viewport' : telling);
  }
  return telling;
}

/** Scrolls to each surface in turn, until one can be reached. */
export function scrollToReach(surfaces: Element[], visibility: Visibility): Reach | string {
  let found = reach(surfaces, visibility);
  for (const surface of surfaces) {
    if (typeof found !== 'string') break;
    scrollToMiddle(heartOf(surface, visibility));
    found = reach(surfaces, visibility);
  }
  return found;
}

export function scrollToMiddle(surface: Element): void {
  const own = surface.localName === 'area' ? boxOwner(surface) : pointerTarget(surface);
  const candidates = [own, ...own.children, ...lineage(own)];
  const boxed = candidates.find((element) => element.getClientRects().length > 0);
  boxed?.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
}

/** Like `scrollToReach`, but the page ends up where it was. */
export function reachOnceScrolled(surfaces: Element[], visibility: Visibility): Reach | string {
  const scrollers = surfaces.flatMap((surface) => fullLineage(heartOf(surface, visibility)));
  const positions = scrollers.map((scroller) => [scroller.scrollLeft, scroller.scrollTop]);
  const found = scrollToReach(surfaces, visibility);
  scrollers.forEach((scroller, index) => {
    const [left, top] = positions[index]!;
    if (scroller.scrollLeft === left && scroller.scrollTop === top) return;
    scroller.scrollTo({ left, top, behavior: 'instant' });
  });
  return found;
}
