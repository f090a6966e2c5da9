import { sessionOf, type Browser, type Session } from '@unflake/lib-drivers';
import { ignoreOption, learn, questionFor, TIME_NEARLY_OUT } from '@unflake/lib-drivers/tracking';
import { escapeInvisible } from '@unflake/lib-text';
import type { Load, Question } from '@unflake/lib-tracker/protocol';
import { verdict, type CheckContext, type Finding } from '../checks/check.ts';
import { toCondition, type Condition } from '../checks/condition.ts';
import { surroundingsOf } from '../checks/hints.ts';
import type { Trouble, WorkReading } from '../page/protocol.ts';
import { wholePage } from '../targets/elements.ts';
import { callPage } from '../targets/page-call.ts';
import { fromDriverError, fromTrouble, LookFailure, type Probe } from '../targets/probe.ts';

/**
 * The page has loaded, and it and its same-origin frames have finished all that the load and the
 * test's actions set going. What was going on anyway, such as a poller or a clock, does not count.
 * It needs `trackWork`.
 */
export function settled(browser: Browser): Condition<true> {
  const session = sessionOf('settled', browser);
  const probe: Probe = {
    elements: wholePage(session),
    aspect: {
      read: 'work',
      // The options and the lessons may change between two looks.
      get question(): Question {
        return questionFor(session.tracking);
      },
    },
  };

  async function judge(work: WorkReading): Promise<Finding<true>> {
    if ('pending' in work) {
      learn(work.learned);
      return { ...finding(work.pending), hint: () => howToIgnore(session) };
    }
    if (await session.tracking.catchUp?.()) return finding(['the first look at this page']);
    throw new LookFailure('the work of the page', new Error(notTracked(work.untracked)));
  }

  async function look(context: CheckContext): Promise<Finding<true>> {
    const result = await context.read(probe);
    if (!('reading' in result)) return result;
    const work = result.reading as WorkReading;
    const isNearlyOut = context.timeLeft < TIME_NEARLY_OUT;
    try {
      const first = await judge(work);
      if (first.answer !== 'yes' && !isNearlyOut && 'pending' in work) return first;
      if (context.isActing) return finding(['the action']);
      const reply = await confirm(session, {
        ...questionFor(session.tracking),
        isNearlyOut,
        waited: context.waited,
      });
      return 'pending' in reply || 'untracked' in reply
        ? await judge(reply)
        : fromTrouble(probe.elements, reply);
    } catch (error) {
      if (error instanceof LookFailure) throw error;
      return fromDriverError(session, 'the page', error);
    }
  }
  return toCondition({
    description: 'the page to settle',
    probes: [probe],
    isPageOnly: true,
    look,
  });
}

export function notTracked(url: string): string {
  return `${url} was not tracked from its start. Call trackWork(browser) before it loads.`;
}

/** Whatever held before an action, the page has settled after it. */
function finding(pending: string[]): Finding<true> {
  const seen =
    pending.length > 0 ? `pending ${escapeInvisible(pending.join(', '))}` : 'nothing pending';
  return { ...verdict(pending.length === 0, true as const, seen), isNew: true };
}

async function howToIgnore(session: Session): Promise<string | undefined> {
  const option = ignoreOption((await surroundingsOf(session))?.pending ?? []);
  return (
    option && `If a request is meant to stay open, declare it: trackWork(browser, { ${option} })`
  );
}

/** Adds what only the driver knows, and waits a frame for work that follows. */
async function confirm(session: Session, question: Question): Promise<WorkReading | Trouble> {
  const ask = (loads: Load[]): Promise<WorkReading | Trouble> =>
    callPage<WorkReading | Trouble>({ session }, { do: 'confirmSettled', question, loads });
  const before = await session.tracking.loads();
  const reply = await ask(before);
  if (!session.tracking.hasLateLoads || !('pending' in reply) || reply.pending.length > 0)
    return reply;
  const later = (await session.tracking.loads()).filter(
    ({ url }) => !before.some((load) => load.url === url),
  );
  return later.length > 0 ? ask(later) : reply;
}
