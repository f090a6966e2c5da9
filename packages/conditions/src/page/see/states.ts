import { obstacleOnceScrolled } from './hit-test.ts';
import type { State } from '../protocol.ts';
import { lineage } from '../tree.ts';
import type { Visibility } from './visibility.ts';

function isEnabled(element: Element): boolean {
  // A click on the label inside a disabled button does nothing either.
  const disabling = '[aria-disabled="true"], :disabled:not(fieldset)';
  return !element.matches(':disabled') && !lineage(element).some((e) => e.matches(disabling));
}

/** For each state: what keeps an element from it, or null. */
export const OBSTACLES: Record<State, (element: Element, visibility: Visibility) => string | null> =
  {
    visible: (element, visibility) => (visibility.isVisible(element) ? null : 'not visible'),
    enabled: (element) => (isEnabled(element) ? null : 'disabled'),
    selected: (element) =>
      element.matches(':checked, [aria-checked="true"], [aria-selected="true"]')
        ? null
        : 'not selected',
    clickable: (element, visibility) =>
      OBSTACLES.visible(element, visibility) ??
      OBSTACLES.enabled(element, visibility) ??
      obstacleOnceScrolled(element),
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
