import { frameOf, label, lineage } from './tree.ts';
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

/** What would take a click instead of the element. Drivers aim at the middle of its part in view. */
export function pointerObstacle(target: Element): string | null {
  const element = boxOwner(target);
  const box = Array.from(element.getClientRects()).find(({ width, height }) => width && height);
  if (!box) return 'has no area to click';
  const view = element.ownerDocument.defaultView ?? window;
  const [left, right] = [Math.max(box.left, 0), Math.min(box.right, view.innerWidth)];
  const [top, bottom] = [Math.max(box.top, 0), Math.min(box.bottom, view.innerHeight)];
  if (left >= right || top >= bottom) return 'outside the viewport';
  return obstacleAt(element, (left + right) / 2, (top + bottom) / 2);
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
