// The last check before real input, and what the page does in its place where there is none.
import type { Given } from '../find/find.ts';
import type { ControlReply, Verdict } from '../protocol.ts';
import { pointerTarget } from '../see/boxes.ts';
import { leadsTo } from '../see/hit-test.ts';
import { checkedState, fieldValue, isRichText } from '../see/values.ts';
import { Visibility } from '../see/visibility.ts';
import { after, nextFrame } from '../timer.ts';
import { label, lineage } from '../tree.ts';
import { toTrouble } from '../trouble.ts';
import { hasMoved, spotOn, type Aimed } from './aim.ts';
import { choose, chooseControl, type ActRequest, type Chosen } from './choose.ts';
import { focus, insertText, isTypedInto, selectContent, setValue } from './fields.ts';
import { delayDialogsUntilVerdict, guardHover, guardKeys, type Judge } from './guard.ts';
import { guardPress } from './guard-press.ts';
import { optionsFor, pick } from './options.ts';

// A page that is starting up may wipe a field just after it was typed into.
const TIME_TO_WIPE = 100;

let hasFilled = false;
let latest: { id: string; control: Element } | undefined;

export function begin(request: ActRequest, given: Given): Aimed {
  const { id, intent } = request;
  const chosen = choose(request, given, new Visibility());
  if (typeof chosen === 'string') return { obstacle: chosen };
  if (chosen.isDone) return { isDone: true };
  const { control } = chosen;
  latest = { id, control };
  const judge = judgeFor(request, given, chosen);

  if (intent.to === 'fill' && !isTypedInto(control)) {
    setValue(control as HTMLInputElement, intent.text);
    return { isDone: true };
  }
  if (intent.to === 'fill' || intent.to === 'press') {
    if (!focus(control)) return { obstacle: `${label(control)} did not take the focus` };
    if (intent.to === 'fill') selectContent(control);
    guardKeys(id, intent.to === 'press' ? intent.count : Infinity, judge);
    if (request.dismissesDialogs) delayDialogsUntilVerdict(id);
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
    // The list that drops down is the browser's own window, out of a pointer's reach.
    pick(list, [control as HTMLOptionElement]);
    (control as HTMLElement).click();
    return { isDone: true };
  }
  if (intent.to === 'hover') guardHover(id, judge, pointerTarget(control).matches(':hover'));
  else guardPress(id, intent.to === 'click' ? intent : { count: 1, isPrimary: true }, judge);
  if (request.dismissesDialogs) delayDialogsUntilVerdict(id);
  return aimed;
}

/** Chooses afresh at each event, since the element may have been replaced by its like. */
function judgeFor(request: ActRequest, given: Given, begun: Chosen): Judge {
  const now = (isFirst: boolean): Chosen | string => {
    // The focus or the first input may change what the target goes by, such as a class or a placeholder.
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
    return (
      surfaces.map(pointerTarget).find((surface) => leadsTo(hit, surface)) ??
      `it would have reached ${label(hit)}`
    );
  };
}

/** Puts in text that no key stands for. */
export function insert(id: string, text: string): Verdict {
  return latest?.id === id && insertText(latest.control, text)
    ? {}
    : { missed: 'it lost the focus' };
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
  const chosen =
    latest?.id === request.id && latest.control.isConnected
      ? latest
      : chooseControl(request, given, new Visibility());
  // A to-do may leave its list once it is ticked off.
  const isGone =
    chosen === '0 elements' && request.intent.to === 'check' && latest?.id === request.id;
  if (typeof chosen === 'string' && !isGone) return { obstacle: chosen };
  const { control } = typeof chosen === 'string' ? latest! : chosen;
  if (request.intent.to === 'check') return { checked: checkedState(control) };
  return { ...fieldValue(control), isRich: isRichText(control) };
}
