import { frameOf, fullLineage, label, lineage, topmostAt } from '../tree.ts';
import type { Point } from '../protocol.ts';
import { boxesInView, boxesOf, middleOf, outOfFrame, pointerTarget, type Box } from './boxes.ts';
import { labelledControl, labelsOf, pointedControl, rivalControl } from './controls.ts';
import { boxOwner, type Visibility } from './visibility.ts';

/** An element to point at, and a point in its own document's viewport at which the pointer reaches it. */
export interface Reach {
  surface: Element;
  point: Point;
}

/** With `isClick`, a control inside the surface that would take the click is in the way too. */
export interface Pointing {
  surfaces: Element[];
  isClick?: boolean;
}

// The points to try, as shares of a box's width and height, nearest to its middle first.
const ACROSS = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9, 0.02, 0.98];
const DOWN = [0.5, 0.25, 0.75, 0.05, 0.95];
// How far from a scroller's middle to put an element, as a share of the scroller's size.
const SHIFTS = [-0.15, 0.15, -0.3, 0.3, -0.45, 0.45];
// A control smaller than this many pixels is there only for screen readers.
const LEAST_SIZE = 5;

/** Whether a press on `hit` is one on the surface. One on a link in a label is not. */
export function leadsTo(hit: Element, surface: Element): boolean {
  if (!lineage(hit).includes(surface)) return false;
  const { control } = surface as HTMLLabelElement;
  if (surface.localName !== 'label' || !control) return true;
  return lineage(hit).includes(control) || labelledControl(hit) === control;
}

/** `isLocal` means that another point of the element, or another scroll position, may well be free. */
type Blocked = { why: string; isLocal?: boolean };

function obstacleAt(
  element: Element,
  point: Point,
  visibility: Visibility,
  isClick = false,
): Blocked | null {
  const hit = topmostAt(element.ownerDocument, point);
  if (!hit) return { why: 'outside the viewport' };
  if (!leadsTo(hit, element)) {
    if (visibility.style(element).pointerEvents === 'none')
      return { why: 'has pointer-events: none' };
    const isLocal = lineage(hit).some((link) => visibility.style(link).position === 'sticky');
    return { why: `covered by ${label(hit)}`, isLocal };
  }
  const rival = isClick && rivalControl(hit, element, visibility);
  if (rival) return { why: `a click would go to ${label(rival)} inside it`, isLocal: true };
  const frame = frameOf(element);
  return frame && obstacleAt(frame, outOfFrame(frame, point), visibility);
}

function spreadOver({ left, top, right, bottom }: Box): Point[] {
  return DOWN.flatMap((down) =>
    ACROSS.map((across): Point => [
      Math.floor(left + (right - left) * across),
      Math.floor(top + (bottom - top) * down),
    ]),
  );
}

/** The part of a component to aim at. Its middle may be neither on its control nor on a label. */
function heartOf(surface: Element, visibility: Visibility): Element {
  const control = pointedControl(surface, visibility);
  if (!control || control === surface) return surface;
  const isAimable = (part: Element): boolean =>
    lineage(part).includes(surface) &&
    visibility.shows(part) &&
    boxesOf(part).some((box) => Math.min(box.right - box.left, box.bottom - box.top) >= LEAST_SIZE);
  // A visible part is preferred, since an invisible control may be positioned anywhere.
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
export function reach({ surfaces, isClick }: Pointing, visibility: Visibility): Reach | string {
  let telling = 'has no area to click';
  for (const surface of surfaces.map(pointerTarget)) {
    const obstacles: Blocked[] = [];
    const isFree = (point: Point): boolean => {
      const obstacle = obstacleAt(surface, point, visibility, isClick);
      if (obstacle) obstacles.push(obstacle);
      return !obstacle;
    };
    let point = pointsOf(surface, visibility).find(isFree);
    if (!point && obstacles.some(({ isLocal }) => isLocal)) {
      const [box] = boxesInView(heartOf(surface, visibility), visibility);
      point = spreadOver(box!).find(isFree);
    }
    if (point) return { surface, point };
    telling = obstacles[0]?.why ?? (boxesOf(surface).length > 0 ? 'outside the viewport' : telling);
  }
  return telling;
}

/** Scrolls to each surface in turn, until one can be reached. */
export function scrollToReach(pointing: Pointing, visibility: Visibility): Reach | string {
  let found = reach(pointing, visibility);
  for (const surface of pointing.surfaces) {
    if (typeof found !== 'string') break;
    const heart = heartOf(surface, visibility);
    scrollToMiddle(heart);
    found = reach(pointing, visibility);
    if (typeof found === 'string' && found.startsWith('covered'))
      found = scrollFromUnder(heart, () => reach(pointing, visibility)) ?? found;
  }
  return found;
}

/** A pinned column or header can cover the middle of a scroller, so this tries its other parts. */
function scrollFromUnder(element: Element, attempt: () => Reach | string): Reach | undefined {
  for (const scroller of fullLineage(element).slice(1)) {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = scroller;
    for (const [side, start, size] of [
      ['left', scrollLeft, clientWidth],
      ['top', scrollTop, clientHeight],
    ] as const) {
      for (const shift of SHIFTS) {
        scroller.scrollTo({ [side]: start + shift * size, behavior: 'instant' });
        if (scroller.scrollLeft === scrollLeft && scroller.scrollTop === scrollTop) continue;
        const found = attempt();
        if (typeof found !== 'string') return found;
        scroller.scrollTo({ [side]: start, behavior: 'instant' });
      }
    }
  }
  return undefined;
}

export function scrollToMiddle(surface: Element): void {
  const own = surface.localName === 'area' ? boxOwner(surface) : pointerTarget(surface);
  const candidates = [own, ...own.children, ...lineage(own)];
  const boxed = candidates.find((element) => element.getClientRects().length > 0);
  boxed?.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
}

/** Like `scrollToReach`, but the page ends up where it was. */
export function reachOnceScrolled(pointing: Pointing, visibility: Visibility): Reach | string {
  const scrollers = pointing.surfaces.flatMap((surface) =>
    fullLineage(heartOf(surface, visibility)),
  );
  const positions = scrollers.map((scroller) => [scroller.scrollLeft, scroller.scrollTop]);
  const found = scrollToReach(pointing, visibility);
  scrollers.forEach((scroller, index) => {
    const [left, top] = positions[index]!;
    if (scroller.scrollLeft === left && scroller.scrollTop === top) return;
    scroller.scrollTo({ left, top, behavior: 'instant' });
  });
  return found;
}
