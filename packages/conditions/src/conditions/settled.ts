import { sessionOf, type Browser, type Session } from '@unflake/lib-drivers';
import { escapeInvisible } from '@unflake/lib-text';
import { verdict, type Finding } from '../checks/check.ts';
import { toCondition, type Condition } from '../checks/condition.ts';
import type { Load, Trouble, WorkReading } from '../page/protocol.ts';
import { wholePage } from '../targets/elements.ts';
import { callPage } from '../targets/page-call.ts';
import { fromDriverError, fromTrouble, LookFailure, type Probe } from '../targets/probe.ts';

/**
 * The page has loaded, and neither it nor its same-origin frames have work pending: requests,
 * scripts that are loading, short timers, renders and finite animations. It needs `trackWork`.
 * Streams, workers, long timers and endless loops do not count. A poller that comes round through a
 * script tag, `postMessage` or an idle callback is not recognised: set `longestTimer` below its pause.
 * Over WebDriver, a form that is sent into a still empty frame is not seen.
 */
export function settled(browser: Browser): Condition<true> {
  const session = sessionOf('settled', browser);
  const probe: Probe = { elements: wholePage(session), aspect: { read: 'work' } };
  return toCondition({
    description: 'the page to settle',
    probes: [probe],
    isPageOnly: true,
    async look(context): Promise<Finding<true>> {
      const result = await context.read(probe);
      if (!('reading' in result)) return result;
      const work = result.reading as WorkReading;
      if ('untracked' in work) {
        const advice = `${work.untracked} was not tracked from its start. Call trackWork(browser) before it loads, in each tab.`;
        throw new LookFailure('the work of the page', new Error(advice));
      }
      if (work.pending.length > 0) return judge(work.pending);
      if (context.isActing) return judge(['the action']);
      return confirm(session, work.epoch).then(
        (reply) => ('pending' in reply ? judge(reply.pending) : fromTrouble(probe.elements, reply)),
        (error) => fromDriverError(session, 'the page', error),
      );
    },
  });
}

/** Whatever held before an action, the page has settled after it. */
function judge(pending: string[]): Finding<true> {
  const seen =
    pending.length > 0 ? `pending ${escapeInvisible(pending.join(', '))}` : 'nothing pending';
  return { ...verdict(pending.length === 0, true as const, seen), isNew: true };
}

/** Adds what only the driver knows, and waits a frame for work that follows. */
async function confirm(session: Session, epoch: string): Promise<{ pending: string[] } | Trouble> {
  const ask = (loads: Load[]): Promise<{ pending: string[] } | Trouble> =>
    callPage<{ pending: string[] } | Trouble>({ session }, { do: 'confirmSettled', epoch, loads });
  const before = await session.loads();
  const reply = await ask(before);
  if (session.isSerial || !('pending' in reply) || reply.pending.length > 0) return reply;
  // The event for a request comes a little after the page has made it.
  const later = (await session.loads()).filter(
    ({ url }) => !before.some((load) => load.url === url),
  );
  return later.length > 0 ? ask(later) : reply;
}
