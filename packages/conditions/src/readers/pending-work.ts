import { inTurn } from '@unflake/lib-control-flow';
import { sessionOf, type Browser } from '@unflake/lib-drivers';
import { questionFor } from '@unflake/lib-drivers/tracking';
import type { Pending, PendingWork } from '@unflake/lib-tracker/protocol';
import { notTracked } from '../conditions/settled.ts';
import type { Readings } from '../page/protocol.ts';
import { wholePage } from '../targets/elements.ts';
import { readProbe } from '../targets/read-probe.ts';

export type { PendingWork };

/** What `settled` would wait for now, as plain data: at most 200 jobs of each document. It needs `trackWork`. */
export function pendingWork(browser: Browser): Promise<PendingWork[]> {
  const session = sessionOf('pendingWork', browser);
  return inTurn(async function read(): Promise<PendingWork[]> {
    const aspect = { read: 'surroundings', question: questionFor(session.tracking) } as const;
    const result = await readProbe({ elements: wholePage(session), aspect });
    if (!('reading' in result))
      throw new Error(`pendingWork could not ask the page: ${result.seen}.`);
    const { url, pending } = result.reading as Readings['surroundings'];
    if (!pending && (await session.tracking.catchUp?.())) return read();
    if (!pending) throw new Error(notTracked(url));
    for (const work of pending) delete (work as Partial<Pending>).key;
    return pending;
  });
}
