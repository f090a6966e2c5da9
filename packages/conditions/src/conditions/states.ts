import { escapeInvisible, plural } from '@unflake/lib-text';
import { verdict } from '../checks/check.ts';
import { toCondition, type Condition } from '../checks/condition.ts';
import { probeCheck } from '../checks/probe-check.ts';
import { whyNotShown } from '../checks/hints.ts';
import type { State } from '../page/protocol.ts';
import { elementsOf } from '../targets/elements.ts';
import type { Target } from '../targets/target.ts';

function inState(name: State | 'hidden', target: Target): Condition<true> {
  const elements = elementsOf(name, target);
  const state = name === 'hidden' ? 'visible' : name;
  const description = `${elements.description} to be ${name}`;
  const check = probeCheck(elements, { read: state }, description, ({ count, obstacle }) => {
    const detail = count === 0 ? '' : `, ${escapeInvisible(obstacle ?? state)}`;
    const holds = (obstacle === null) !== (name === 'hidden');
    const found = verdict(holds, true as const, `${plural(count, 'element')}${detail}`);
    return obstacle === 'not visible' ? { ...found, hint: () => whyNotShown(elements) } : found;
  });
  return toCondition({ ...check, isAbsence: name === 'hidden' });
}

/** Some matching element is drawn with a size, and is not fully transparent. */
export function visible(target: Target): Condition<true> {
  return inState('visible', target);
}

/** No matching element is visible, or there is none. */
export function hidden(target: Target): Condition<true> {
  return inState('hidden', target);
}

/** Some matching element, and the control that it labels or wraps, is neither `:disabled` nor under `aria-disabled="true"`. */
export function enabled(target: Target): Condition<true> {
  return inState('enabled', target);
}

/** Some matching element, or the control that it labels or wraps, is checked or selected, natively or through ARIA. */
export function selected(target: Target): Condition<true> {
  return inState('selected', target);
}

/** Some matching element is visible and enabled, and a click would reach it. */
export function clickable(target: Target): Condition<true> {
  return inState('clickable', target);
}

/** Some matching element, or the control that it labels or wraps, has the focus. */
export function focused(target: Target): Condition<true> {
  return inState('focused', target);
}

/** Some matching element is, labels or wraps a field that is enabled and not read-only. */
export function editable(target: Target): Condition<true> {
  return inState('editable', target);
}
