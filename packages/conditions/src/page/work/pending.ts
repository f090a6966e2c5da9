// What the page's tracker says is pending.
import {
  PROTOCOL,
  trackerOf,
  type Load,
  type Question,
  type Survey,
  type Tracker,
  type Untracked,
} from '@unflake/lib-tracker/protocol';
import { redact } from '@unflake/lib-tracker/redact';
import type { Readings, WorkReading } from '../protocol.ts';

const MOST_LISTED = 200;

function tracker(): Tracker | undefined {
  const found = trackerOf(window);
  if (!found || found.protocol === PROTOCOL) return found;
  throw new Error(
    'the page is tracked by another version of Unflake; update all @unflake packages together',
  );
}

/** Ages are left out, since they would make each reading differ from the last, and wake the wait in vain. */
function toReading(found: Survey | Untracked | undefined): WorkReading {
  if (!found) return { untracked: redact(location.href) };
  if ('untracked' in found) return found;
  return { pending: [...new Set(found.pending.map(({ what }) => what))], learned: found.learned };
}

export const readWork = (question: Question): WorkReading => toReading(tracker()?.look(question));

export async function confirmSettled(question: Question, loads: Load[]): Promise<WorkReading> {
  return toReading(await tracker()?.confirm(question, loads));
}

export function readSurroundings(question: Question): Readings['surroundings'] {
  const found = tracker()?.look(question, MOST_LISTED);
  return {
    url: redact(location.href),
    pending: found && 'pending' in found ? found.pending : undefined,
  };
}
