import type { Session } from '@unflake/lib-drivers';
import { describeWork, questionFor } from '@unflake/lib-drivers/tracking';
import { escapeInvisible, truncate } from '@unflake/lib-text';
import { TIMED_OUT, within } from '@unflake/lib-time';
import type { Aspect, Readings } from '../page/protocol.ts';
import { wholePage, type Elements } from '../targets/elements.ts';
import { readProbe } from '../targets/read-probe.ts';
import { subjectsOf, type Check, type Finding } from './check.ts';

const LONGEST_DIAGNOSIS = 1000;
const MOST_PENDING = 8;

/** Reads the page once more, for a hint. It gives undefined if the page cannot be read. */
export async function peek<A extends Aspect>(
  elements: Elements,
  aspect: A,
): Promise<Readings[A['read']] | undefined> {
  // A hint does not wait for Angular.
  const result = await readProbe({ elements: { ...elements, circumstances: undefined }, aspect });
  return 'reading' in result ? (result.reading as Readings[A['read']]) : undefined;
}

export function surroundingsOf(session: Session): Promise<Readings['surroundings'] | undefined> {
  return peek(wholePage(session), {
    read: 'surroundings',
    question: questionFor(session.tracking),
  });
}

export async function whyMissing(elements: Elements): Promise<string | undefined> {
  return (
    (elements.route?.steps.length && (await peek(elements, { read: 'whyMissing' }))) || undefined
  );
}

export async function whyNotShown(elements: Elements): Promise<string | undefined> {
  const reason = await peek(elements, { read: 'whyHidden' });
  return reason ? `It is not visible: ${reason}.` : whyMissing(elements);
}

/** The lines that a timeout gains from one more look at the page. They never hide the timeout. */
export async function diagnose(check: Check<unknown>, miss?: Finding<unknown>): Promise<string[]> {
  const lines: string[] = [];
  async function gather(): Promise<void> {
    const hint = await miss?.hint?.();
    if (hint) lines.push(hint);
    const [subject] = subjectsOf(check);
    await subject?.finder?.ready;
    const page = subject && (await surroundingsOf(subject.session));
    const pending = page?.pending?.slice(0, MOST_PENDING).map(describeWork) ?? [];
    if (pending.length < (page?.pending?.length ?? 0)) pending.push('and more');
    if (pending.length > 0) lines.push(`Pending: ${pending.join('; ')}.`);
    if (page) lines.push(`The page is ${page.url}`);
  }
  const result = await within(
    gather().catch(() => {}),
    LONGEST_DIAGNOSIS,
  );
  if (result === TIMED_OUT) lines.push('The page was too slow to say more.');
  return lines.map((line) => escapeInvisible(truncate(line, 1500)));
}
