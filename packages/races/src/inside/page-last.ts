// The page is last: its work is held back until the test waits for it. A sleep is no wait.
import { callTracker, settle, type Step, type StepPage } from '@unflake/lib-steps';
import { startTimer } from '@unflake/lib-time';
import type { HoldOrder, Pending } from '@unflake/lib-tracker/protocol';
import { typedBeforeAnswer, type StepRecord } from '../records.ts';
import type { Journal } from './journal.ts';
import { ask, question } from './look.ts';
import { holdScripts } from './scripts.ts';

// A test that takes no step for this many milliseconds is waiting for something that we cannot see.
const TIME_OF_SILENCE = 2000;
// A wait whose looks we cannot see gets this long to pass on the page as it is, before anything is let go.
const TIME_TO_PASS = 200;
// A wait that gives up this soon is no better than a sleep, so nothing is let go for it.
const LONGEST_HASTY_WAIT = 1000;
const TIME_FOR_ONE_LOOK = 100;
// How often an order is repeated during a wait, for the documents that load meanwhile.
const TIME_TO_REPEAT = 100;
// Playwright's waits look at least this often.
const TIME_TO_LOOK_AGAIN = 1100;
// A test that has waited for the network has done its part, so the page gets this long to show the answer.
const TIME_TO_RENDER = 300;

interface Occasion {
  journal: Journal;
  record: StepRecord | undefined;
  isRepeated: boolean;
}

type Manner = Pick<HoldOrder, 'isNewestFirst' | 'holdsMotion'>;

const isOverWebDriver = (page: StepPage): boolean => page.hasDialog !== undefined;
const widestOf = ({ owners }: StepPage['tracking']): object => owners[owners.length - 1]!;

async function noticingFailure<T>(
  step: Step,
  run: () => Promise<T>,
  onFailure: () => Promise<void>,
): Promise<T> {
  let hasFailed = true;
  try {
    const result = await run();
    hasFailed = step.isFailure?.(result) ?? false;
    return result;
  } finally {
    if (hasFailed) await onFailure();
  }
}

export class PageLast {
  /** The browsers and contexts whose new documents begin by holding their work. */
  private readonly holding = new WeakSet<object>();
  /** For each of them, a way to reach its tabs that does not queue behind the test's commands. */
  private readonly broadcasts = new WeakMap<object, ((expression: string) => void) | undefined>();
  private readonly waits = new Set<Step>();
  private orders = 0;
  private previous: StepRecord | undefined;
  private waitOrder: string | undefined;
  /** The test in which a hasty wait has failed. If that test goes on, it is trying again. */
  private retrying: Journal | undefined;

  async holdScriptsOf(tracking: StepPage['tracking']): Promise<void> {
    const owner = widestOf(tracking);
    if (this.broadcasts.has(owner)) return;
    this.broadcasts.set(owner, undefined);
    this.broadcasts.set(owner, await holdScripts(tracking, () => this.holding.has(owner)));
  }

  isHolding(page: StepPage): boolean {
    return this.holding.has(widestOf(page.tracking));
  }

  async letGo(page: StepPage): Promise<void> {
    await this.setLaterDocuments(page, false);
    await ask(page, this.order(0));
  }

  async around<T>(
    step: Step,
    run: () => Promise<T>,
    { journal, record, isRepeated }: Occasion,
  ): Promise<T> {
    const { page, kind } = step;
    const isReversed = journal.experiment.page === 'reordered';
    const note = (pending: Pending[] | undefined): void => {
      if (record && Array.isArray(pending) && record.pending.length === 0)
        Object.assign(record, { pending, lookedAt: journal.time() });
    };
    // The test goes on by itself after each look of such a wait, so the order must outlast the look.
    if (isRepeated || step.isPolled) {
      await ask(page, (this.waitOrder ??= this.order(1, { isNewestFirst: isReversed })));
      return run();
    }
    this.waitOrder = undefined;
    const { previous } = this;
    this.previous = record;
    if (isReversed && previous && previous !== record && typedBeforeAnswer(previous))
      await settle(page, { patience: TIME_OF_SILENCE, question: question(), mayBeLoading: true });

    // Playwright waits for an element to stand still, and a sleep lets an animation run its course.
    const holdsMotion = isOverWebDriver(page) && kind !== 'sleep';
    if (kind !== 'wait') {
      await this.setLaterDocuments(page, !step.isForNetwork);
      if (this.waits.size === 0)
        note(await ask(page, this.order(TIME_OF_SILENCE + (step.ms ?? 0), { holdsMotion })));
      const isWaiting =
        kind === 'absence' ||
        step.isForNetwork ||
        step.name === 'unflake' ||
        (await step.isReady?.()) === false;
      if (!isWaiting) {
        const result = await run();
        // The time that a page takes to load is no silence of the test's.
        if (kind === 'navigation' && this.waits.size === 0)
          await ask(page, this.order(TIME_OF_SILENCE, { holdsMotion }));
        return result;
      }
    }
    const { timeout = 0 } = step;
    const isHasty = timeout > 0 && timeout <= LONGEST_HASTY_WAIT && this.retrying !== journal;
    const onFailure = async (): Promise<void> => {
      this.retrying = journal;
      note(await ask(page, this.order(TIME_OF_SILENCE)));
      if (record) record.missedTimeout = timeout;
    };
    const result = await (isHasty
      ? noticingFailure(step, run, onFailure)
      : this.whileWaiting(step, run, isReversed));
    if (step.isForNetwork)
      await settle(page, { patience: TIME_TO_RENDER, question: question(), mayBeLoading: false });
    if (this.waits.size > 0) return result;
    const pending = await ask<Pending[]>(page, this.order(TIME_OF_SILENCE, { holdsMotion }));
    if (kind === 'wait' && step.holdsStill) note(pending);
    return result;
  }

  private async whileWaiting<T>(
    step: Step,
    run: () => Promise<T>,
    isReversed: boolean,
  ): Promise<T> {
    const { page } = step;
    this.waits.add(step);
    const isForNetwork = [...this.waits].some((wait) => wait.isForNetwork);
    const isSerial = isOverWebDriver(page);
    const repeat = isSerial
      ? this.broadcasts.get(widestOf(page.tracking))
      : (text: string): void => void ask(page, text);
    let order: string | undefined;
    let cancel = (): void => {};
    const give = (holdFor: number): string => {
      const given = (order = this.order(holdFor, { isNewestFirst: isReversed }));
      const tick = (): void => {
        repeat?.(given);
        cancel = startTimer(TIME_TO_REPEAT, tick);
      };
      cancel();
      tick();
      return given;
    };
    // Nothing is let go for a wait that passes on the page as it is, however slow this machine is.
    const onMiss = (): void => {
      if (order) return;
      const given = give(1);
      if (!repeat) void page.evaluate(given).catch(() => {});
    };
    try {
      if (step.onMiss) step.onMiss = onMiss;
      else if (step.holdsStill && !isForNetwork)
        void this.lookBeside(step, onMiss, () => give(TIME_TO_LOOK_AGAIN));
      else {
        const given = give(isForNetwork ? 0 : TIME_TO_PASS);
        // Where commands take turns, the order must be there before the wait's own command.
        if (isSerial) await ask(page, given);
      }
      return await run();
    } finally {
      order = 'none any more';
      cancel();
      this.waits.delete(step);
    }
  }

  /** Playwright looks ever more rarely, and between two of its looks more work would be let go than it needs. */
  private async lookBeside(step: Step, onMiss: () => void, onPass: () => void): Promise<void> {
    while (this.waits.has(step)) {
      const holds = await step.holdsStill!(TIME_FOR_ONE_LOOK).catch(() => undefined);
      if (!this.waits.has(step)) return;
      if (holds && this.waits.size === 1) return onPass();
      onMiss();
      if (holds !== false) return;
    }
  }

  /** As an expression. A page obeys each order once, and none that is older than its last. */
  private order(holdFor: number, manner: Manner = {}): string {
    const order: HoldOrder = { id: ++this.orders, question: question(), holdFor, ...manner };
    return callTracker('hold', order);
  }

  /** A script cannot be taken back on every driver, so a later one overrides it. */
  private async setLaterDocuments(page: StepPage, isHolding: boolean): Promise<void> {
    if (this.isHolding(page) === isHolding) return;
    this.holding[isHolding ? 'add' : 'delete'](widestOf(page.tracking));
    await page.tracking.preload(this.order(isHolding ? TIME_OF_SILENCE : 0)).catch(() => {});
  }
}
