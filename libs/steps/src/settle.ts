// Waits until a page has nothing pending, for no longer than it is told. It fails for nothing of its own.
import {
  lateTrackerScript,
  learn,
  lessons,
  TIME_NEARLY_OUT,
  TRACKER_IN_PAGE,
} from '@unflake/lib-drivers/tracking';
import { now, sleep, TIMED_OUT, within } from '@unflake/lib-time';
import {
  PROTOCOL,
  type Load,
  type Pending,
  type Question,
  type Settling,
} from '@unflake/lib-tracker/protocol';
import type { StepPage } from './step.ts';

export interface Settled {
  ms: number;
  waitedFor: Pending[];
  /** What was still pending when the time ran out. */
  left: Pending[];
  /** For how long nothing had changed in the page, if it answered. */
  quietFor?: number;
}

export interface SettleOptions {
  patience: number;
  question: Omit<Question, 'lessons'>;
  /** Whether a script may have begun to load, which costs a round trip to find out. */
  mayBeLoading: boolean;
}

// One script stays well within any driver's own limit for scripts.
const LONGEST_SCRIPT = 400;
const TIME_BETWEEN_LOADS = 20;
// A page that is navigating or busy gets this much more than its patience to answer.
const TIME_TO_ANSWER = 1000;

const NAVIGATING = /context|navigat|unload|detached|collected|loading status|timed? ?out/i;
const GONE =
  /closed|crash|no such window|invalid session|disconnected|Frame was detached|detached Frame/i;

/** The page's tracker, in an expression. A page that has none, or another version's, says so. */
export function callTracker(method: string, ...args: unknown[]): string {
  const given = args.map((arg) => JSON.stringify(arg)).join();
  const call = `t.protocol === ${PROTOCOL} ? t.${method}(${given}) : 'other version'`;
  return `(function (t) { return t ? ${call} : 'untracked'; })(${TRACKER_IN_PAGE})`;
}

/** @throws the driver's error if a dialog was open, since the step would have met it too */
export async function settle(page: StepPage, options: SettleOptions): Promise<Settled> {
  const { patience } = options;
  const start = now();
  const waitedFor = new Map<string, Pending>();
  const result = (left: Pending[] = [], quietFor?: number): Settled => ({
    ms: now() - start,
    waitedFor: [...waitedFor.values()],
    left,
    quietFor,
  });
  let attempts = 0;
  const asksForLoads = (): boolean =>
    options.mayBeLoading || !!page.tracking.hasLateLoads || attempts > 0;
  const loadsNow = (): Promise<Load[]> =>
    asksForLoads() ? page.tracking.loads() : Promise.resolve([]);
  let hasInstalled = false;

  async function attempt(): Promise<Settled | undefined> {
    const askedAt = now();
    const loads = await loadsNow();
    attempts++;
    const waited = now() - start;
    const untilNearlyOut = patience - Math.min(TIME_NEARLY_OUT, patience / 5) - waited;
    const question = {
      ...options.question,
      lessons: lessons(),
      waited,
      isNearlyOut: untilNearlyOut <= 0,
    };
    const limit = loads.some(({ mayHaveEnded }) => !mayHaveEnded)
      ? TIME_BETWEEN_LOADS
      : Math.min(LONGEST_SCRIPT, untilNearlyOut > 0 ? untilNearlyOut : patience - waited);
    const reply = (await page.evaluate(callTracker('settle', question, loads, limit, waited))) as
      Settling | string | null;
    if (reply === 'other version')
      throw new Error(
        'The page is tracked by another version of Unflake. Update all @unflake packages together.',
      );
    if (reply === 'untracked') {
      if (!hasInstalled && !(await page.tracking.catchUp?.()))
        await page.evaluate(lateTrackerScript());
      return hasInstalled ? result() : void (hasInstalled = true);
    }
    // A dialog has opened under the script.
    if (!reply || typeof reply === 'string') return result();
    const { survey, hasAlert } = reply;
    learn(survey.learned);
    for (const work of reply.waitedFor) if (!waitedFor.has(work.key)) waitedFor.set(work.key, work);
    if (hasAlert) return result();
    if (survey.pending.length > 0)
      return now() - start < patience ? undefined : result(survey.pending);
    // Work that ended after we had asked for the loads may have begun one, which the page cannot see.
    const later = page.tracking.hasLateLoads ? await page.tracking.loads() : [];
    const mayHaveMore =
      survey.quietFor < now() - askedAt ||
      later.some(({ url }) => !loads.some((load) => load.url === url));
    return mayHaveMore && now() - start < patience ? undefined : result([], survey.quietFor);
  }

  for (;;) {
    try {
      const attempted = attempt();
      // Where commands take turns, the step could not go ahead of one that hangs.
      const settled = await (page.hasDialog
        ? attempted
        : within(attempted, patience - (now() - start) + TIME_TO_ANSWER));
      if (settled) return settled === TIMED_OUT ? result() : settled;
    } catch (error) {
      const message = String(error);
      if (/unexpected alert|UnexpectedAlert|another version of Unflake/i.test(message)) throw error;
      if (GONE.test(message) || !NAVIGATING.test(message) || now() - start >= patience)
        return result();
      await sleep(TIME_BETWEEN_LOADS);
    }
  }
}
