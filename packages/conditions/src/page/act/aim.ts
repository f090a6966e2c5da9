import { find, type Given } from '../find/find.ts';
import { isUnderSlot, pointerObstacle, scrollToMiddle } from '../see/hit-test.ts';
import type { AimReply, Step } from '../protocol.ts';
import { OBSTACLES } from '../see/states.ts';
import { after } from '../timer.ts';
import { requireParsed, toTrouble } from '../trouble.ts';
import { boxOwner, Visibility } from '../see/visibility.ts';

// A tab in the background draws no frames.
const LONGEST_FRAME = 50;

function nextFrame(): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      cancelAnimationFrame(frame);
      cancelTimer();
      resolve();
    };
    const frame = requestAnimationFrame(done);
    const cancelTimer = after(LONGEST_FRAME, done);
  });
}

function placeOf(element: Element): string {
  const { x, y, width, height } = boxOwner(element).getBoundingClientRect();
  return [x, y, width, height].join();
}

function dropDownIndex(element: Element): number | undefined {
  const isFolded = element.localName === 'option' && element.getClientRects().length === 0;
  return isFolded ? (element as HTMLOptionElement).index : undefined;
}

/** The first visible element. Never a later one, which would be a click on the wrong thing. */
function choose(steps: Step[] | undefined, given: Given): AimReply<Element> {
  requireParsed(document);
  const visibility = new Visibility();
  const elements = find(steps, given);
  const index = elements.findIndex((element) => visibility.isVisible(element));
  const element = elements[index];
  if (!element) return { obstacle: elements.length === 0 ? '0 elements' : 'not visible' };
  if (element.ownerDocument !== document) {
    throw new Error(
      'a driver cannot click inside a frame from outside it. Use switchTo().frame() first, or give locate a Playwright Frame',
    );
  }
  const obstacle = OBSTACLES.enabled(element, visibility);
  return obstacle === null ? { index, element } : { obstacle };
}

/** Scrolls to the element to click, and hands it over if it is still and uncovered. */
export async function aim(steps: Step[] | undefined, given: Given): Promise<AimReply<Element>> {
  try {
    let chosen = choose(steps, given);
    if (!('element' in chosen)) return chosen;
    if (pointerObstacle(chosen.element) !== null) scrollToMiddle(chosen.element);
    const place = placeOf(chosen.element);

    // An animation stands still during its first frame, so one frame proves nothing.
    for (let frames = 0; frames < 3; frames++) {
      await nextFrame();
      chosen = choose(steps, given);
      if (!('element' in chosen)) return chosen;
      if (placeOf(chosen.element) !== place) return { obstacle: 'still moving' };
    }
    const { element } = chosen;
    const obstacle = pointerObstacle(element);
    return obstacle === null
      ? { ...chosen, isUnderSlot: isUnderSlot(element), optionIndex: dropDownIndex(element) }
      : { obstacle };
  } catch (error) {
    return toTrouble(error);
  }
}
