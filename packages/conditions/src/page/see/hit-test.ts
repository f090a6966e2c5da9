import { frameOf, label, lineage } from '../tree.ts';
import { boxOwner } from './visibility.ts';

function topmostAt(doc: Document, x: number, y: number): Element | null {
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

function obstacleAt(element: Element, x: number, y: number): string | null {
  const hit = topmostAt(element.ownerDocument, x, y);
  if (!hit) return 'outside the viewport';
  if (!lineage(hit).includes(element)) {
    const ignoresClicks = getComputedStyle(element).pointerEvents === 'none';
    return ignoresClicks ? 'has pointer-events: none' : `covered by ${label(hit)}`;
  }
  const frame = frameOf(element);
  if (!frame) return null;
  const { left, top } = frame.getBoundingClientRect();
  const { paddingLeft, paddingTop } = getComputedStyle(frame);
  return obstacleAt(
    frame,
    x + left + frame.clientLeft + parseFloat(paddingLeft),
    y + top + frame.clientTop + parseFloat(paddingTop),
  );
}

/** Where drivers aim: the middle of the element's part in view. A string says why there is none. */
function middleOf(element: Element): [x: number, y: number] | string {
  const box = Array.from(element.getClientRects()).find(({ width, height }) => width && height);
  if (!box) return 'has no area to click';
  const view = element.ownerDocument.defaultView ?? window;
  const [left, right] = [Math.max(box.left, 0), Math.min(box.right, view.innerWidth)];
  const [top, bottom] = [Math.max(box.top, 0), Math.min(box.bottom, view.innerHeight)];
  if (left >= right || top >= bottom) return 'outside the viewport';
  return [(left + right) / 2, (top + bottom) / 2];
}

/** What would take a click instead of the element. */
export function pointerObstacle(target: Element): string | null {
  const element = boxOwner(target);
  const middle = middleOf(element);
  return typeof middle === 'string' ? middle : obstacleAt(element, ...middle);
}

/** Whether the middle shows content that a slot brought in. A plain hit test takes it for a cover. */
export function isUnderSlot(element: Element): boolean {
  const root = element.getRootNode() as ShadowRoot;
  const middle = root.host ? middleOf(element) : '';
  if (typeof middle === 'string') return false;
  return !element.contains(root.elementFromPoint(...middle));
}

export function scrollToMiddle(element: Element): void {
  boxOwner(element).scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
}

/** Like `pointerObstacle`, as it would be after scrolling. The page ends up where it was. */
export function obstacleOnceScrolled(element: Element): string | null {
  if (pointerObstacle(element) === null) return null;
  const scrollers: Element[] = [];
  for (let inner: Element | null = element; inner; inner = frameOf(inner)) {
    scrollers.push(...lineage(inner));
  }
  const positions = scrollers.map((scroller) => [scroller.scrollLeft, scroller.scrollTop]);
  scrollToMiddle(element);
  const obstacle = pointerObstacle(element);
  scrollers.forEach((scroller, index) => {
    const [left, top] = positions[index]!;
    if (scroller.scrollLeft === left && scroller.scrollTop === top) return;
    scroller.scrollTo({ left, top, behavior: 'instant' });
  });
  return obstacle;
}
