// The last check before real input is sent. Actions that need no real input are performed here.
import type { Given } from '../find/find.ts';
import type { ControlReply } from '../protocol.ts';
import { pointerTarget } from '../see/boxes.ts';
import { rivalControl } from '../see/controls.ts';
import { leadsTo } from '../see/hit-test.ts';
import { checkedState, fieldValue } from '../see/values.ts';
import { Visibility } from '../see/visibility.ts';
import { after, nextFrame } from '../timer.ts';
import { label, lineage } from '../tree.ts';
import { toTrouble } from '../trouble.ts';
import { hasMoved, spotOn, type Aimed } from './aim.ts';
import { begunOf, noteBegun, type Begun } from './begun.ts';
import { choose, chooseControl, type ActRequest, type Chosen } from './choose.ts';
import { watchDrag } from './drag.ts';
import { focus, hasText, isTypedInto, selectContent, setValue } from './fields.ts';
import { guardHover, guardKeys, type Judge } from './guard.ts';
import { guardPress } from './guard-press.ts';
import { optionsFor, pick } from './options.ts';
import { Typing } from './typing.ts';

// A page that is starting up may wipe a field just after it was typed into.
const TIME_TO_WIPE = 100;

let hasFilled = false;

export function begin(request: ActRequest, given: Given): Aimed {
  const { id, intent } = request;
  const chosen = choose(request, given, new Visibility());
  if (typeof chosen === 'string') return { obstacle: chosen };
  if (chosen.isDone) return { isDone: true };
  const { control } = chosen;
  const isRepeat = begunOf(id) !== undefined;
  const begun: Begun = { control };
  noteBegun(id, begun);
  if (intent.to === 'upload') return {};
  const judge = judgeFor(request, given, chosen);

  if (intent.to === 'fill' && !isTypedInto(control)) {
    setValue(control as HTMLInputElement, intent.text);
    return { isDone: true };
  }
  if (intent.to === 'fill' || intent.to === 'press') {
    if (!focus(control)) return { obstacle: `${label(control)} did not take the focus` };
    if (intent.to === 'fill') {
      selectContent(control);
      begun.typing = new Typing(control, intent.text, isRepeat);
    }
    guardKeys(id, intent.to === 'press' ? intent.count : Infinity, judge, begun.typing);
    return {};
  }

  if (chosen.isFaded) return { obstacle: 'not visible' };
  if (hasMoved(id, chosen)) return { obstacle: 'still moving' };
  const aimed = spotOn(chosen);
  if ('obstacle' in aimed) return aimed;
  const list = pointerTarget(control) as HTMLSelectElement;
  if (intent.to === 'select') {
    pick(list, optionsFor(list, intent.choices) as HTMLOptionElement[]);
    return { isDone: true };
  }
  if (intent.to === 'click' && control.localName === 'option' && list !== control) {
    // A native drop-down list is a window of the browser's own, which no pointer input can reach.
    pick(list, [control as HTMLOptionElement]);
    (control as HTMLElement).click();
    return { isDone: true };
  }
  if (intent.to === 'hover') guardHover(id, judge, pointerTarget(control).matches(':hover'));
  else if (intent.to === 'drag')
    begun.dragState = watchDrag(guardPress(id, { count: 1, isPrimary: false }, judge));
  else guardPress(id, intent.to === 'click' ? intent : { count: 1, isPrimary: true }, judge);
  return aimed;
}

/** Searches for the element again at each event, since the page may have replaced it with an equal one. */
function judgeFor(request: ActRequest, given: Given, begun: Chosen): Judge {
  const now = (isFirst: boolean): Chosen | string => {
    // Focus or input may change what the selector relies on, such as a class or a placeholder.
    if (!isFirst && request.intent.to !== 'hover' && begun.control.isConnected) return begun;
    try {
      return (isFirst ? choose : chooseControl)(
        { ...request, angularRoot: undefined },
        given,
        new Visibility(),
      );
    } catch (error) {
      return Object.values(toTrouble(error))[0]!;
    }
  };
  return (hit, isFirst) => {
    const chosen = now(isFirst);
    if (typeof chosen === 'string') return chosen;
    if (chosen.isDone) return 'already as wanted';
    const { control, surfaces } = chosen;
    if (surfaces.length === 0 && lineage(hit).includes(control)) return control;
    const surface = surfaces.map(pointerTarget).find((one) => leadsTo(hit, one));
    // What the first press itself brings up, such as a cell's editor, may take the rest of the input.
    const rival =
      surface && isFirst && chosen.isClick && rivalControl(hit, surface, new Visibility());
    return surface && !rival ? surface : `it would have reached ${label(rival || hit)}`;
  };
}

/** What the control holds once the page has had a frame to answer the input. */
export async function readControl(request: ActRequest, given: Given): Promise<ControlReply> {
  await nextFrame();
  const first = controlNow(request, given);
  if (hasFilled || !('value' in first)) return first;
  hasFilled = true;
  await unlessLeaving(TIME_TO_WIPE);
  const later = controlNow(request, given);
  return 'value' in later ? later : first;
}

/** A pause that ends in time to answer, should the input have begun a navigation. */
function unlessLeaving(ms: number): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      removeEventListener('beforeunload', end);
      resolve();
    };
    addEventListener('beforeunload', end);
    after(ms, end);
  });
}

function controlNow(request: ActRequest, given: Given): ControlReply {
  const { id, intent } = request;
  const begun = begunOf(id);
  const chosen = begun?.control.isConnected
    ? begun
    : chooseControl(request, given, new Visibility());
  // An element may disappear once it is checked, as a to-do item does.
  const isGone = chosen === '0 elements' && intent.to === 'check' && begun;
  if (typeof chosen === 'string' && !isGone) return { obstacle: chosen };
  const { control } = typeof chosen === 'string' ? begun! : chosen;
  if (intent.to !== 'fill') return { checked: checkedState(control) };
  return {
    ...fieldValue(control),
    hasText: hasText(control, intent.text),
    wasTaken: begun?.typing?.wasTaken() ?? false,
  };
}
