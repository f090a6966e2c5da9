import { runAction } from '@unflake/lib-control-flow';
import { show } from '@unflake/lib-text';
import { createAbortController, within } from '@unflake/lib-time';
import type { Finding } from './check.ts';
import { seenThrowing } from './thrown.ts';
import type { Poller } from './user-function.ts';

// An action with the same timeout as its wait fails just after it, and its error says more.
const TIME_TO_FAIL = 1500;
// On WebDriver an open dialog does not block the action, which ends within this time.
const TIME_TO_END_UNDER_DIALOG = 150;

/** Whether the condition is known to be false. A thrown assertion counts, but an unreadable page does not. */
export function isNotHolding(look: Finding<unknown>): boolean {
  return (
    look.answer === 'no' || (look.answer === 'unknown' && look.seen === seenThrowing(look.cause))
  );
}

/** The `action` of a wait, and whether the condition has become true since it began. */
export class Action<T> {
  state: 'waiting' | 'running' | 'ended' = 'waiting';
  failure: { error: unknown } | undefined;
  /** Resolves when the action has ended. It never rejects. */
  ended: Promise<void> = Promise.resolve();
  private readonly controller = createAbortController();
  /** Whether the condition held before the action, and has held ever since. */
  private isLeftOver = false;
  private sighting: Finding<T> | undefined;

  /** @param isOnceEnough false when the condition must also last */
  constructor(
    private readonly run: Poller<unknown>,
    private readonly isOnceEnough: boolean,
  ) {}

  /** Starts the action, provided that this look shows whether the condition holds beforehand. */
  startAfter(look: Finding<T>): Finding<T> {
    if (look.answer !== 'yes' && !isNotHolding(look)) return look;
    this.isLeftOver = look.answer === 'yes';
    this.state = 'running';
    this.ended = runAction(() => this.run({ signal: this.controller.signal }))
      .catch((error: unknown) => void (this.failure = { error }))
      .then(() => void (this.state = 'ended'));
    return look.answer === 'yes' ? { ...look, answer: 'no' } : look;
  }

  /** Turns a "yes" into a "no" if it is only left over from before the action. */
  judge(look: Finding<T>): Finding<T> {
    if (isNotHolding(look) || (look.answer === 'yes' && look.isNew)) this.isLeftOver = false;
    if (look.answer !== 'yes') return look;
    if (this.isLeftOver) return { ...look, answer: 'no' };
    if (this.isOnceEnough) this.sighting ??= look;
    return look;
  }

  /**
   * The first look at which the condition held. It is given only once the action has ended or opened
   * a dialog.
   */
  result(): Finding<T> | undefined {
    return this.state === 'ended' || this.sighting?.isDialog ? this.sighting : undefined;
  }

  /** Why the wait timed out, where the action explains it. */
  explain(): string[] {
    if (this.state === 'waiting')
      return [
        'The action was not run, since it was not known whether the condition held before it.',
      ];
    if (this.state === 'running')
      return [`${this.sighting ? 'It held, but the' : 'The'} action had not ended.`];
    return this.isLeftOver
      ? ['It held before the action too. It must first stop holding, or hold on a new element.']
      : [];
  }

  /** Gives an action that is still running a moment to end or fail, and then stops waiting for it. */
  async close(outcome: 'held' | 'timed out' | 'failed'): Promise<void> {
    const patience = { held: TIME_TO_END_UNDER_DIALOG, 'timed out': TIME_TO_FAIL, failed: 0 }[
      outcome
    ];
    if (this.state === 'running' && patience > 0) await within(this.ended, patience);
    if (this.failure) throw this.failure.error;
    if (outcome !== 'held') return this.controller.abort();
    void this.ended.then(() => {
      if (!this.failure) return;
      process.emitWarning(
        `An action failed after its wait had seen a dialog: ${show(this.failure.error, 1000)}`,
      );
    });
  }
}
