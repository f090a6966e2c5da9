import { boxesOf } from '../see/boxes.ts';
import { leadsTo } from '../see/hit-test.ts';
import { Guard, stop, type Judge } from './guard.ts';

const EVENTS = 'pointerdown mousedown pointerup mouseup click auxclick dblclick contextmenu';

function sendDoubleClick(hit: Element, click: MouseEvent): void {
  const { view, clientX, clientY, screenX, screenY, altKey, ctrlKey, metaKey, shiftKey } = click;
  const place = { view, clientX, clientY, screenX, screenY };
  const keys = { altKey, ctrlKey, metaKey, shiftKey };
  const travel = { bubbles: true, cancelable: true, composed: true };
  hit.dispatchEvent(new MouseEvent('dblclick', { ...place, ...keys, ...travel, detail: 2 }));
}

/**
 * Lets `count` presses through to their element, and stops any that would reach something else.
 * With `isPrimary` a press has arrived once its click has, and otherwise as it goes down.
 */
export function guardPress(
  id: string,
  { count, isPrimary }: { count: number; isPrimary: boolean },
  judge: Judge,
): Guard {
  const guard = new Guard(id);
  let delivered = 0;
  let press: { hit: Element; surface: Element; hasOutlivedHandlers: boolean } | undefined;
  let isBlocking = false;
  /**
   * The type of event that marks a new press for us. An earlier listener of the page may stop the
   * usual one.
   */
  let opening: string | undefined;

  const miss = (missed: string): void =>
    void (guard.verdict = { missed, isPartial: delivered > 0 });

  function deliver(): void {
    press = undefined;
    if (++delivered >= count) guard.pass();
    else miss('the next press did not arrive');
  }

  function down(hit: Element): void {
    // The previous press caused no click event, and counts as delivered without one.
    if (press && !guard.verdict?.missed) deliver();
    const surface = press
      ? 'it moved or was replaced during the press'
      : judge(hit, delivered === 0);
    if (typeof surface === 'string') {
      isBlocking = true;
      return miss(surface);
    }
    guard.verdict = {};
    press = { hit, surface, hasOutlivedHandlers: false };
    if (!isPrimary) deliver();
  }

  /**
   * Whether the press must be repeated. It must if the element slid away or was rendered again under
   * the button, but not if the element reacted to the press by opening a menu or disappearing.
   */
  function isDisplaced({ clientX: x, clientY: y }: MouseEvent): boolean {
    const { hit, surface, hasOutlivedHandlers } = press!;
    const boxes = hit.isConnected ? boxesOf(surface) : [];
    if (boxes.length === 0) return hasOutlivedHandlers;
    return !boxes.some(
      (box) => x >= box.left - 1 && x <= box.right + 1 && y >= box.top - 1 && y <= box.bottom + 1,
    );
  }

  const isOnTarget = (hit: Element): boolean =>
    leadsTo(hit, press!.surface) || typeof judge(hit, false) !== 'string';

  guard.on(EVENTS, (event, hit) => {
    if (/down|click/.test(event.type)) opening ??= event.type;
    if (!isBlocking && event.type === opening) down(hit);
    if (isBlocking) return stop(event);
    if (!press) return;
    if (event.type === 'pointerup' && isDisplaced(event as MouseEvent)) {
      miss('it moved or was replaced during the press');
    }
    if (event.type === 'click' && isOnTarget(hit)) {
      // A driver counts presses by the clock, so a page that is slow to take one gets no dblclick.
      if (count === 2 && delivered === 1 && (event as MouseEvent).detail === 1)
        guard.afterEvent(() => sendDoubleClick(hit, event as MouseEvent));
      deliver();
    } else if (guard.verdict?.missed && !isOnTarget(hit)) stop(event);
  });
  const afterHandlers = (): void => {
    if (press)
      press.hasOutlivedHandlers = press.hit.isConnected && boxesOf(press.surface).length > 0;
  };
  guard.on('mousedown', afterHandlers, false);
  return guard;
}
