import type { State } from '../protocol.ts';
import { drawnParent, fullLineage, label, lineage } from '../tree.ts';
import {
  CONTROL,
  controlOf,
  labelledControl,
  labelsOf,
  TEXT_FIELD,
  wrappedControl,
} from './controls.ts';
import { reachOnceScrolled } from './hit-test.ts';
import { isSelected } from './values.ts';
import type { Visibility } from './visibility.ts';

type Test = (element: Element, visibility: Visibility) => string | null;

// Component libraries draw their own box, and keep the real control over or under it, unseen.
const RESTYLED =
  'input[type="checkbox"], input[type="radio"], input[type="file"], input[type="range"], input[role="combobox"], select';

function isDisabled(element: Element): boolean {
  // A click on the label inside a disabled button does nothing either.
  const disabling = '[aria-disabled="true"], :disabled:not(fieldset)';
  return element.matches(':disabled') || lineage(element).some((link) => link.matches(disabling));
}

/** Whether a person sees the element, or what is drawn in its place. */
export function isOnShow(element: Element, visibility: Visibility): boolean {
  if (visibility.isVisible(element)) return true;
  if (!element.matches(RESTYLED) || !visibility.isLaidOut(element)) return false;
  const parent = drawnParent(element)!;
  return visibility.isDrawn(parent) && visibility.shows(element) && visibility.isVisible(parent)
    ? true
    : visibleLabels(element, visibility).length > 0;
}

export function visibleLabels(control: Element, visibility: Visibility): Element[] {
  return labelsOf(control).filter((one) => visibility.isVisible(one));
}

/** What a pointer can aim at to reach the element. */
export function surfacesOf(element: Element, visibility: Visibility): Element[] {
  return element.matches(RESTYLED) && !visibility.isVisible(element)
    ? [element, ...visibleLabels(element, visibility)]
    : [element];
}

export function inertObstacle(element: Element): string | null {
  const cause = fullLineage(element).find((link) => link.hasAttribute('inert'));
  return cause ? `inert, by the attribute on ${label(cause)}` : null;
}

function hasFocus(element: Element): boolean {
  return (element.getRootNode() as Document).activeElement === element;
}

/** For each state, a function that says why an element is not in it, or gives null if it is. */
export const OBSTACLES: Record<State, Test> = {
  visible: (element, visibility) => (visibility.isVisible(element) ? null : 'not visible'),
  enabled(element, visibility) {
    if (isDisabled(element)) return 'disabled';
    const control = labelledControl(element) ?? wrappedControl(element, visibility);
    return control && isDisabled(control) ? `its control ${label(control)} is disabled` : null;
  },
  selected: (element, visibility) => (isSelected(element, visibility) ? null : 'not selected'),
  clickable(element, visibility) {
    if (!isOnShow(element, visibility)) return 'not visible';
    const obstacle = OBSTACLES.enabled(element, visibility) ?? inertObstacle(element);
    const reach =
      obstacle ??
      reachOnceScrolled({ surfaces: surfacesOf(element, visibility), isClick: true }, visibility);
    return typeof reach === 'string' ? reach : null;
  },
  focused(element, visibility) {
    const control = controlOf(element, CONTROL, visibility);
    return hasFocus(element) || (control && hasFocus(control)) ? null : 'not focused';
  },
  editable(element, visibility) {
    const field = controlOf(element, `${TEXT_FIELD}, select`, visibility);
    if (!field) return 'not a field';
    if (isDisabled(field)) return 'disabled';
    const isReadOnly = field.matches('input[readonly], textarea[readonly], [aria-readonly="true"]');
    return isReadOnly ? 'read-only' : inertObstacle(field);
  },
};

/** Null if some element is in the state. Otherwise the most telling obstacle. */
export function obstacleTo(
  state: State,
  elements: Element[],
  visibility: Visibility,
): string | null {
  let telling = '';
  for (const element of elements) {
    const obstacle = OBSTACLES[state](element, visibility);
    if (obstacle === null) return null;
    if (telling === '' || telling === 'not visible') telling = obstacle;
  }
  return telling;
}
