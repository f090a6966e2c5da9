// Where on the screen an element can be pointed at.
import type { Point } from '../protocol.ts';
import { drawnChildren, isElement, isText } from '../tree.ts';
import { clipsOverflow, containerOf } from './clipping.ts';
import { isDropDown } from './text.ts';
import { boxOwner, hasArea, rangeOf, type Visibility } from './visibility.ts';

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** An option of a drop-down list has no place of its own, unlike one of an open list. */
export function pointerTarget(element: Element): Element {
  const owner = boxOwner(element);
  return isDropDown(owner) ? owner : element;
}

/** Its own boxes or, where it has none, those of what it holds. */
export function boxesOf(element: Element): Box[] {
  if (element.localName === 'area') return areaBoxes(element as HTMLAreaElement);
  const own = [...element.getClientRects()];
  if (own.some(hasArea)) return own.filter(hasArea);
  if ('getTotalLength' in element) {
    return own.map(({ left, top, right, bottom }) => ({
      left: left - 0.5,
      top: top - 0.5,
      right: right + 0.5,
      bottom: bottom + 0.5,
    }));
  }
  return drawnChildren(element).flatMap((child) => {
    if (isElement(child)) return boxesOf(child);
    return isText(child) ? [...rangeOf(child).getClientRects()].filter(hasArea) : [];
  });
}

function areaBoxes(area: HTMLAreaElement): Box[] {
  const image = boxOwner(area).getBoundingClientRect();
  const numbers = area.coords
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(Number);
  if (numbers.length < 3) return [image];
  const corners = numbers.length === 3 ? numbers.slice(0, 2) : numbers;
  const [x, y] = [0, 1].map((axis) => {
    const values = corners.filter((_, index) => index % 2 === axis);
    let sum = 0;
    for (const value of values) sum += value;
    return sum / values.length + (axis ? image.top : image.left);
  }) as Point;
  return [{ left: x - 1, top: y - 1, right: x + 1, bottom: y + 1 }];
}

function overlap(a: Box, b: Box): Box {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}

export function inViewport(box: Box, element: Element): Box {
  const view = element.ownerDocument.defaultView ?? window;
  return overlap(box, { left: 0, top: 0, right: view.innerWidth, bottom: view.innerHeight });
}

/** The parts of the element that neither the viewport nor a scroller cuts off. */
export function boxesInView(element: Element, visibility: Visibility): Box[] {
  let boxes = boxesOf(element).map((box) => inViewport(box, element));
  const above = (inner: Element): Element | null => containerOf(inner, visibility.style);
  for (let outer = above(boxOwner(element)); outer; outer = above(outer)) {
    const style = visibility.style(outer);
    if (!clipsOverflow(outer, style)) continue;
    const { left, top, right, bottom } = outer.getBoundingClientRect();
    const clip = {
      ...(style.overflowX === 'visible' ? { left: -Infinity, right: Infinity } : { left, right }),
      ...(style.overflowY === 'visible' ? { top: -Infinity, bottom: Infinity } : { top, bottom }),
    };
    boxes = boxes.map((box) => overlap(box, clip));
  }
  return boxes.filter(({ left, top, right, bottom }) => left < right && top < bottom);
}

/** The middle of a box, in whole pixels as WebDriver requires. */
export function middleOf({ left, top, right, bottom }: Box): Point {
  return [Math.floor((left + right) / 2), Math.floor((top + bottom) / 2)];
}

/** Converts a point from a frame's viewport to that of the document around it. */
export function outOfFrame(frame: Element, [x, y]: Point): Point {
  const { left, top, width } = frame.getBoundingClientRect();
  const { paddingLeft, paddingTop } = getComputedStyle(frame);
  const scale = width / (frame as HTMLElement).offsetWidth;
  return [
    Math.round(left + (x + frame.clientLeft + parseFloat(paddingLeft)) * scale),
    Math.round(top + (y + frame.clientTop + parseFloat(paddingTop)) * scale),
  ];
}
