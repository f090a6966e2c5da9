import { isThenable } from '@unflake/lib-input';
import { show, withCause } from '@unflake/lib-text';
import type { BailOptions } from '../options.ts';
import { warn } from './print.ts';

export function isCriticalError(thrown: unknown, when: BailOptions['when']): boolean {
  const { critical, name } = (thrown ?? {}) as { critical?: unknown; name?: unknown };
  // Some runners keep only an error's name and message.
  if (critical === true || name === 'CriticalError') return true;
  if (!when) return false;
  // A faulty rule must neither break the runner nor hide the failure that it was asked about.
  try {
    const answer: unknown = when(asError(thrown));
    if (!isThenable(answer)) return Boolean(answer);
    answer.then(undefined, () => {});
    warn('when() returned a promise, so the failure is not critical. It must answer at once.');
  } catch (error) {
    warn(`when() threw ${show(error)}, so the failure is not critical.`);
  }
  return false;
}

export function asError(thrown: unknown): Error {
  if (typeof (thrown as Partial<Error> | null | undefined)?.message === 'string') {
    return thrown as Error;
  }
  return withCause(new Error(typeof thrown === 'string' ? thrown : show(thrown)), thrown);
}
