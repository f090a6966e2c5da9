import type { Aim, Grip } from '@unflake/lib-drivers';
import { captureCallSite } from '@unflake/lib-text';
import { sleep } from '@unflake/lib-time';
import { whyMissing } from '../checks/hints.ts';
import type { DragState } from '../page/protocol.ts';
import { elementsOf, type Elements } from '../targets/elements.ts';
import { readProbe } from '../targets/read-probe.ts';
import type { Target } from '../targets/target.ts';
import { Attempts, type Hands, type Miss } from './attempt.ts';
import { perform, type Action, type ActionOptions } from './perform.ts';

// Libraries take a press for a drag once it has moved by up to 10 pixels, and act on the move after.
const FIRST_MOVES = [3, 4, 5, 1];
// SortableJS looks at what is under the pointer every 50 ms, and only then makes room.
const TIME_OVER_DESTINATION = 70;
const TIME_BETWEEN_AIMS = 50;

const NO_HTML_DRAG =
  'no dragstart on a draggable element; this browser or driver may be unable to drag';
const NO_HTML_DROP =
  'neither a drop nor a dragend; the drivers of Firefox and WebKit cannot finish an HTML drag';

/**
 * Drags the first visible match with the real pointer, and drops it on the middle of the destination.
 * It works for HTML drag and drop, and for libraries that follow the pointer. It drags only once.
 * @param destination must be in the page before the drag, but need not be visible until then
 */
export function dragTo(
  target: Target,
  destination: Target,
  options?: ActionOptions,
): Promise<void> {
  const goal = elementsOf('dragTo, as its destination,', destination);
  const action: Action = {
    caller: 'dragTo',
    site: captureCallSite(dragTo),
    goal: `be dragged to ${goal.description}`,
    intent: { to: 'drag' },
    whyNotYet: () => whyNoDestination(goal),
    async send(hands): Promise<Miss | string | undefined> {
      // The first moves go sideways, where a list has no neighbour to swap with, and away from the
      // window's edge.
      const direction = hands.aim.spot.x < 20 ? 1 : -1;
      const grip = await hands.input.grab(
        hands.aim,
        FIRST_MOVES.map((pixels) => direction * pixels),
      );
      const state = (): Promise<DragState | undefined> => hands.ask({ do: 'dragState' });
      try {
        const missed = (await state())?.missed;
        if (missed !== undefined) return missed;
        const miss = await carry(grip, hands, goal);
        if (miss) return await putBack(grip, hands, miss);
      } finally {
        await grip.release();
      }
      if (await hands.hasDialog()) return undefined;
      const { html } = (await state()) ?? {};
      if (html === 'not started') return { answer: 'no', seen: NO_HTML_DRAG, isPartial: true };
      if (html === 'not ended') return { answer: 'no', seen: NO_HTML_DROP, isPartial: true };
      if (html !== 'not dropped') return undefined;
      return { answer: 'no', seen: `${goal.description} did not accept the drop`, isPartial: true };
    },
  };
  return perform(target, action, options);
}

async function whyNoDestination(goal: Elements): Promise<Miss | undefined> {
  const result = await readProbe({ elements: goal, aspect: { read: 'count' } });
  if (!('reading' in result)) return result;
  if (result.reading !== 0) return undefined;
  return { answer: 'no', seen: 'the destination matches 0 elements', hint: () => whyMissing(goal) };
}

/**
 * Moves the dragged element to the destination. It aims only once, since a list rearranges itself on
 * the way.
 */
async function carry(grip: Grip, hands: Hands, goal: Elements): Promise<Miss | undefined> {
  const attempts = new Attempts(goal, { to: 'drop' });
  for (;;) {
    const ready = await attempts.aim();
    const miss = 'answer' in ready ? ready : await arrive(grip, ready.aim!);
    if (!miss || hands.mustStop()) return miss;
    await sleep(TIME_BETWEEN_AIMS);
  }
}

async function arrive(grip: Grip, aim: Aim): Promise<Miss | undefined> {
  const refusal = await grip.moveTo(aim);
  if (refusal !== undefined) return { answer: 'no', seen: refusal };
  // The first move only enters an element. It takes another for the element to accept the drop.
  for (const step of [1, -1]) {
    await sleep(TIME_OVER_DESTINATION);
    await grip.moveBy(step);
  }
  return undefined;
}

/** Cancels the drag as far as a person could, so that letting go drops it nowhere else. */
async function putBack(grip: Grip, hands: Hands, miss: Miss): Promise<Miss> {
  await grip.moveTo(hands.aim);
  return { ...miss, seen: `no way to drop it on the destination (${miss.seen})`, isPartial: true };
}
