import type { Given } from '../find/find.ts';
import type { Obstacle, Point, Spot, StepReply } from '../protocol.ts';
import { boxesOf, inViewport, middleOf, outOfFrame, pointerTarget } from '../see/boxes.ts';
import { pointsOf, reach, scrollToMiddle, scrollToReach, type Reach } from '../see/hit-test.ts';
import { hasArea, Visibility } from '../see/visibility.ts';
import { nextFrame } from '../timer.ts';
import { frameOf, fullLineage, label } from '../tree.ts';
import { choose, type ActRequest, type Chosen } from './choose.ts';

export type Aimed = StepReply & { anchor?: Element };

// An animation stands still during its first frame, so one frame proves nothing.
const STILL_FRAMES = 3;

/** What the latest action has seen so far. Its element may be replaced between any two calls. */
let memory: { id: string; firstSeen: Element[]; place: string; stillFor: number } | undefined;

function placeOf({ surfaces }: Chosen): string {
  const boxes = surfaces.flatMap((surface) => {
    const frames = fullLineage(surface).flatMap(
      (link) => (link.localName === 'html' && frameOf(link)) || [],
    );
    return [pointerTarget(surface), ...frames].flatMap(boxesOf);
  });
  return boxes.map(({ left, top, right, bottom }) => [left, top, right, bottom]).join();
}

/** Whether the element has left the place where it was seen standing still. */
export function hasMoved(id: string, chosen: Chosen): boolean {
  return memory?.id === id && memory.place !== placeOf(chosen);
}

/** Scrolls to the element, and says where to point once it is still and uncovered. */
export async function aim(request: ActRequest, given: Given): Promise<Aimed> {
  let chosen = choose(request, given, new Visibility());
  if (typeof chosen === 'string') return { obstacle: chosen };
  if (chosen.isDone || chosen.surfaces.length === 0) return { isDone: chosen.isDone };
  // From inside a frame of another origin, nothing tells whether the frame itself is in view.
  if (window !== window.top && !window.frameElement) scrollToMiddle(chosen.surfaces[0]!);
  scrollToReach(chosen, new Visibility());

  const place = placeOf(chosen);
  if (memory?.id !== request.id) {
    memory = { id: request.id, firstSeen: fullLineage(chosen.control), place, stillFor: 0 };
  }
  const seen = memory;
  if (seen.place !== place) Object.assign(seen, { place, stillFor: 0 });
  for (; seen.stillFor < STILL_FRAMES; seen.stillFor++) {
    await nextFrame();
    chosen = choose(request, given, new Visibility());
    if (typeof chosen === 'string') return { obstacle: chosen };
    if (placeOf(chosen) !== place) return { obstacle: 'still moving' };
  }
  return chosen.isFaded ? spotToReveal(chosen) : spotOn(chosen);
}

export function spotOn(chosen: Chosen): Aimed {
  const found = reach(chosen, new Visibility());
  return typeof found === 'string' ? { obstacle: found } : toSpot(found);
}

/**
 * Where to point at a transparent element. It may ignore the pointer until it fades in, so no hit
 * test is made.
 */
function spotToReveal({ surfaces: [surface] }: Chosen): Aimed {
  const [point] = pointsOf(surface!, new Visibility());
  return point ? toSpot({ surface: surface!, point }) : { obstacle: 'not visible' };
}

function toSpot({ surface, point }: Reach): Aimed {
  let [x, y] = point;
  for (let inner = surface; inner.ownerDocument !== document; inner = frameOf(inner)!) {
    [x, y] = outOfFrame(frameOf(inner)!, [x, y]);
  }
  // A driver refuses a stale element as its anchor, so we prefer one that has survived since the
  // action began.
  const boxed = fullLineage(surface).filter((link) => {
    const [box] = link.getClientRects();
    return link.ownerDocument === document && box && hasArea(box);
  });
  const anchor =
    boxed.find((link) => memory?.firstSeen.includes(link)) ?? boxed[0] ?? document.documentElement;
  const [middleX, middleY] = middleOf(inViewport(anchor.getClientRects()[0]!, anchor));
  const isOrdinary =
    anchor === surface &&
    x === middleX &&
    y === middleY &&
    anchor.getRootNode() === document &&
    !anchor.matches('option, input[type="file"]');
  const spot: Spot = {
    x,
    y,
    offset: [x - middleX, y - middleY],
    isInFrame: window !== window.top,
    isOrdinary,
  };
  return { spot, anchor };
}

/** Converts a point inside a frame to this document's coordinates, unless something here covers it. */
export function leaveFrame(frame: Element, inner: Point): { point: Point } | Obstacle {
  const point = outOfFrame(frame, inner);
  const hit = (frame.getRootNode() as Document).elementFromPoint(...point);
  if (hit === frame) return { point };
  return { obstacle: hit ? `its frame is covered by ${label(hit)}` : 'its frame is out of view' };
}
