import { lessons } from '@unflake/lib-drivers/tracking';
import { callTracker, settle, type Step } from '@unflake/lib-steps';
import { now, TIMED_OUT, within } from '@unflake/lib-time';
import type { Survey } from '@unflake/lib-tracker/protocol';
import { state } from './state.ts';

// The look that measures a sleep is not worth it for a shorter one, nor worth a longer wait.
const SHORTEST_MEASURED = 200;
const TIME_TO_LOOK = 200;

/** A sleep may be there for a poller or for a toast's end, so here all work counts. */
export async function takeSleep<T>(step: Step, run: () => Promise<T>): Promise<T> {
  const { settings, tally } = state();
  const { page, ms = 0 } = step;
  const question = { ignoreRequests: settings!.ignoreRequests, countsEverything: true };
  const start = now();
  tally.slept += ms;

  if (settings!.skipsSleeps) {
    const isBlocked = await page.hasDialog?.();
    const settled = isBlocked
      ? undefined
      : await settle(page, { patience: ms, question, mayBeLoading: true });
    const left = Math.max(0, ms - (now() - start));
    const isIdle = settled?.quietFor !== undefined;
    if (isIdle) tally.idleSleep += left;
    step.ms = isIdle ? 0 : left;
    return run();
  }

  const result = await run();
  if (ms < SHORTEST_MEASURED || (await page.hasDialog?.())) return result;
  const look = page
    .evaluate(callTracker('look', { ...question, lessons: lessons() }))
    .catch(() => undefined);
  const survey = (await within(look, TIME_TO_LOOK)) as
    Partial<Survey> | typeof TIMED_OUT | undefined;
  if (survey !== TIMED_OUT && survey?.pending?.length === 0)
    tally.idleSleep += Math.min(ms, survey.quietFor!);
  return result;
}
