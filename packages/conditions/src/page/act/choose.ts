// Which element an action is for, and whether it is ready for it.
import { find, type Given } from '../find/find.ts';
import type { Attempt, Circumstances, Intent } from '../protocol.ts';
import { boxesOf } from '../see/boxes.ts';
import { CHECKABLE, CONTROL, controlOf, TEXT_FIELD } from '../see/controls.ts';
import type { Pointing } from '../see/hit-test.ts';
import { inertObstacle, isOnShow, OBSTACLES, surfacesOf, visibleLabels } from '../see/states.ts';
import { checkedState } from '../see/values.ts';
import type { Visibility } from '../see/visibility.ts';
import { label, lineage } from '../tree.ts';
import { requireAnswerable } from '../trouble.ts';
import { requireStableAngular } from '../work/angular.ts';
import { requireFits } from './fields.ts';
import { requireRoomFor } from './files.ts';
import { optionsFor } from './options.ts';

export type ActRequest = Attempt & Circumstances;

export interface Chosen extends Pointing {
  control: Element;
  /** The elements that the pointer may aim at. It is empty for a keyboard action. */
  surfaces: Element[];
  /** It is not visible, but may fade in under the pointer. */
  isFaded?: boolean;
  isDone?: boolean;
}

const KINDS: Partial<Record<Intent['to'], [selector: string, noun: string]>> = {
  fill: [TEXT_FIELD, 'text field'],
  check: [CHECKABLE, 'checkbox, radio button or switch'],
  select: ['select', '<select>'],
  upload: ['input[type="file"]', 'file input'],
};

/** The first visible match and its control. If that one is not ready, a later match never takes its place. */
export function chooseControl(
  request: ActRequest,
  given: Given,
  visibility: Visibility,
): Chosen | string {
  requireAnswerable(request);
  const { to } = request.intent;
  const elements = find(request.route, given);
  if (elements.length === 0) return '0 elements';
  const usesPointer = to !== 'fill' && to !== 'press' && to !== 'upload';
  const isShown = (one: Element): boolean =>
    isOnShow(one, visibility) ||
    (to === 'check' && visibleLabels(one, visibility).length > 0) ||
    (!usesPointer && one === one.ownerDocument.body);
  // Apps hide a file input behind a button of their own.
  const shown = elements.find(isShown) ?? (to === 'upload' ? elements[0] : undefined);
  const element =
    shown ?? (usesPointer ? elements.find((one) => mayFadeIn(one, visibility)) : undefined);
  if (!element) return 'not visible';

  const kind = KINDS[to];
  let control: Element | undefined = element;
  if (kind) control = controlOf(element, kind[0], visibility);
  else if (
    to === 'press' &&
    (element as HTMLElement).tabIndex < 0 &&
    element !== element.ownerDocument.body
  ) {
    control =
      controlOf(element, CONTROL, visibility) ??
      controlOf(element, 'a[href]', visibility) ??
      element;
  }
  if (!control) return `${label(element)} is no ${kind![1]}, nor does it hold just one`;
  if (shown && to !== 'check' && to !== 'upload' && !isShown(control))
    return `its control ${label(control)} is not visible`;
  // A wrapper's middle may be neither on its control nor on a label, so those come first.
  const surfaces =
    to === 'check'
      ? [control, ...visibleLabels(control, visibility), element]
      : surfacesOf(control, visibility);
  return {
    control,
    surfaces: usesPointer ? [...new Set(surfaces)] : [],
    isFaded: !shown,
    isClick: to === 'click' || to === 'drag',
  };
}

function mayFadeIn(element: Element, visibility: Visibility): boolean {
  const isTransparent = lineage(element).some((link) => visibility.style(link).opacity === '0');
  return isTransparent && visibility.isLaidOut(element) && boxesOf(element).length > 0;
}

/** The element to act on, if it is ready apart from its position. Otherwise, a string that says why not. */
export function choose(request: ActRequest, given: Given, visibility: Visibility): Chosen | string {
  requireAnswerable(request);
  requireStableAngular(request);
  const chosen = chooseControl(request, given, visibility);
  if (typeof chosen === 'string') return chosen;
  const { intent } = request;
  if (intent.to === 'check' && checkedState(chosen.control) === intent.checked) {
    return { ...chosen, isDone: true };
  }
  return obstacleTo(intent, chosen.control, visibility) ?? chosen;
}

function obstacleTo(intent: Intent, control: Element, visibility: Visibility): string | null {
  if (intent.to === 'hover' || intent.to === 'drop') return inertObstacle(control);
  const obstacle = OBSTACLES.enabled(control, visibility) ?? inertObstacle(control);
  if (obstacle !== null) return obstacle;
  switch (intent.to) {
    case 'fill':
      requireFits(control, intent.text);
      return OBSTACLES.editable(control, visibility);
    case 'upload':
      requireRoomFor(control, intent.count);
      return null;
    case 'select': {
      const options = optionsFor(control as HTMLSelectElement, intent.choices);
      return typeof options === 'string' ? options : null;
    }
    case 'check': {
      const isRadio = control.matches(
        'input[type="radio"], [role="radio"], [role="menuitemradio"]',
      );
      return isRadio && !intent.checked
        ? 'a radio button is cleared only by checking another'
        : null;
    }
    default:
      return null;
  }
}
