import { TIMED_OUT, within } from '@unflake/lib-time';
import type { Alert, Lifetime } from './driver.ts';

export interface DialogPage {
  evaluate(expression: string): Promise<unknown>;
  on(event: 'dialog', listener: (dialog: Alert) => void): unknown;
  off(event: 'dialog', listener: (dialog: Alert) => void): unknown;
}

export const BLOCKED = 'the page does not answer; a dialog may have opened before the wait began';

// If a script gets no answer for this long, the last dialog that we saw is taken to be still open.
const SILENCE = 100;

// An open dialog blocks the page's scripts, so an answer proves that there is none. In Firefox it
// blocks only timers, so there we wait on `AbortSignal.timeout`, which fake clocks do not replace.
const ASK = `'mozInnerScreenX' in window && new ((async () => {})().constructor)((done) => (AbortSignal.timeout(0).onabort = () => done()))`;

const lastSeen = new WeakMap<DialogPage, Alert>();

/** Remembers the dialog until it is closed, so that a busy page is not later mistaken for a blocked one. */
function remember(page: DialogPage, dialog: Alert): void {
  lastSeen.set(page, dialog);
  // Older versions of Playwright have no event for a dialog that closes.
  for (const method of ['accept', 'dismiss'] as const) {
    const close = dialog[method].bind(dialog);
    dialog[method] = (...args): PromiseLike<void> => {
      if (lastSeen.get(page) === dialog) lastSeen.delete(page);
      return close(...args);
    };
  }
}

/** The driver cannot be asked for an open dialog, and Playwright dismisses one that nobody listens for. */
export async function openDialog(page: DialogPage, lifetime: Lifetime): Promise<Alert | undefined> {
  lifetime.use(page, () => {
    const listener = (dialog: Alert): void => remember(page, dialog);
    page.on('dialog', listener);
    return () => page.off('dialog', listener);
  });
  const before = lastSeen.get(page);
  if ((await within(page.evaluate(ASK), SILENCE)) !== TIMED_OUT) {
    if (lastSeen.get(page) === before) lastSeen.delete(page);
    return lastSeen.get(page);
  }
  const dialog = lastSeen.get(page);
  if (!dialog) throw new Error(BLOCKED);
  return dialog;
}
