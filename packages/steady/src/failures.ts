// A check that fails after we have waited may have passed before only because it came early. Its
// failure must say so, though it is often raised later, by an assertion that we never see.
import { describeWork } from '@unflake/lib-drivers/tracking';
import type { Settled } from '@unflake/lib-steps';
import { formatDuration } from '@unflake/lib-time';
import { state } from './state.ts';

const OPENING = '@unflake/steady waited';
const MOST_NAMED = 3;

export function noteOf({ ms, waitedFor, left }: Settled): string {
  const named = (left.length > 0 ? left : waitedFor).slice(0, MOST_NAMED);
  const work = named.map((one) => describeWork({ ...one, age: 0 })).join('; ');
  const ending =
    left.length > 0
      ? 'That had not ended, and the step went ahead.'
      : 'If this test passes with UNFLAKE_STEADY=off, it looks before the page has finished. To look at a busy page on purpose, use withoutSteady.';
  return `${OPENING} ${formatDuration(Math.round(ms))} before this step, for ${work}.\n${ending}`;
}

export function withNote(message: string): string {
  const { note } = state();
  return note === undefined || message.includes(OPENING) ? message : `${message}\n\n${note}`;
}

export function addNote(error: unknown): void {
  const { message, stack } = (error ?? {}) as { message?: unknown; stack?: unknown };
  if (typeof message !== 'string' || withNote(message) === message) return;
  const noted = withNote(message);
  // Reflect leaves an error alone that is frozen.
  if (typeof stack === 'string' && message)
    Reflect.set(
      error as object,
      'stack',
      stack.replace(message, () => noted),
    );
  Reflect.set(error as object, 'message', noted);
}
