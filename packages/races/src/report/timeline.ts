import type { Race } from '../inquiry.ts';
import { nounOf } from './explain.ts';

/** In milliseconds since the test's first step. */
export interface Span {
  label: string;
  start: number;
  end: number;
  isRacing: boolean;
}

export interface Timeline {
  steps: Span[];
  work: Span[];
}

const STEPS_BEFORE = 6;
const STEPS_AFTER = 2;
const MOST_WORK = 6;
// Work is drawn this much beyond the last look that saw it, since its true end was not seen.
const TAIL = 80;

export function timelineOf({ outcome, step: racing, kind }: Race): Timeline {
  const index = outcome.steps.findIndex(({ id }) => id === racing.id);
  const shown = outcome.steps.slice(Math.max(0, index - STEPS_BEFORE), index + 1 + STEPS_AFTER);
  const steps = shown.map((step): Span => {
    const isRacing = step.id === racing.id;
    // An early check passes at once where the test makes it. Only our run kept it waiting, and failing.
    const end = isRacing && kind === 'early' && !step.isUndone ? step.start : step.end;
    return { label: `${nounOf(step)}, line ${step.place.line}`, start: step.start, end, isRacing };
  });
  const work = racing.pending.slice(0, MOST_WORK).map(({ what, age, key }): Span => {
    const seen = shown
      .filter(({ pending }) => pending.some((other) => other.key === key))
      .map(({ lookedAt }) => lookedAt);
    const end =
      kind === 'early'
        ? racing.lookedAt + (racing.waited ?? 0)
        : Math.max(racing.end, ...seen) + TAIL;
    return {
      label: what,
      start: Math.max(0, racing.lookedAt - age),
      end,
      isRacing: true,
    };
  });
  return { steps, work };
}
