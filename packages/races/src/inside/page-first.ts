// The page is first: it settles before each step, and a wait that passed while the page was busy is
// asked again once it has finished.
import { callTracker, settle, type Settled, type Step, type StepPage } from '@unflake/lib-steps';
import type { Pending, Survey } from '@unflake/lib-tracker/protocol';
import type { StepRecord } from '../records.ts';
import type { Journal } from './journal.ts';
import { ask, question } from './look.ts';

const PATIENCE = 5000;

interface Passed {
  step: Step;
  record: StepRecord;
  journal: Journal;
  address: unknown;
}

/** Only an answer from elsewhere takes a state back. What a timer alone removes was brief on purpose. */
const isExchange = ({ kind }: Pending): boolean => kind === 'request' || kind === 'message';

export class PageFirst {
  private passed: Passed[] = [];
  private exchanges: Pending[] = [];
  private readonly givenUp = new Set<string>();

  async settle(page: StepPage): Promise<Settled> {
    const options = {
      patience: PATIENCE,
      question: { ...question(), givenUp: [...this.givenUp] },
      mayBeLoading: true,
    };
    const settled = await settle(page, options);
    for (const { key } of settled.left) this.givenUp.add(key);
    if (this.passed.length > 0) this.exchanges.push(...settled.waitedFor.filter(isExchange));
    return settled;
  }

  async around<T>(
    step: Step,
    run: () => Promise<T>,
    journal: Journal,
    record?: StepRecord,
  ): Promise<T> {
    if (step.kind === 'sleep' || step.continuesGesture) return run();
    if (step.kind !== 'wait') {
      const lookedAt = journal.time();
      const { waitedFor, ms } = await this.settle(step.page);
      step.wasIdle = waitedFor.length === 0;
      if (record && !step.wasIdle && !record.waited)
        Object.assign(record, { pending: waitedFor, lookedAt, waited: Math.round(ms) });
    }
    const result = await run();
    // A test that looks at the same thing again has expected it to change.
    if (step.target)
      this.passed = this.passed.filter((earlier) => earlier.step.target !== step.target);
    if (step.kind === 'wait' && step.holdsStill && record)
      await this.notePassed(step, record, journal);
    return result;
  }

  hasChecksToRepeat(): boolean {
    return this.passed.length > 0;
  }

  /** Call it before the test's next input, or its end. Any sooner, it would end states that are brief on purpose. */
  async repeatChecks(): Promise<void> {
    const { page } = this.passed[0]!.step;
    const { ms } = (await page.hasDialog?.()) ? { ms: undefined } : await this.settle(page);
    const [passed, exchanges] = [this.passed.splice(0), this.exchanges.splice(0)];
    if (ms === undefined || exchanges.length === 0) return;
    for (const { step, record, journal, address } of passed) {
      if (address !== (await ask(step.page, 'location.href'))) continue;
      if (await step.holdsStill!().catch(() => true)) continue;
      const pending = record.pending.some(isExchange) ? record.pending : exchanges;
      Object.assign(record, { isUndone: true, pending, waited: Math.round(ms) });
      journal.save();
    }
  }

  private async notePassed(step: Step, record: StepRecord, journal: Journal): Promise<void> {
    const expression = `[${callTracker('look', question())}, location.href]`;
    const [survey, address] = (await ask<[Partial<Survey>, string]>(step.page, expression)) ?? [];
    const { pending = [] } = survey ?? {};
    // The test has waited the work out, so what it saw on the way was meant to pass.
    if (pending.length === 0) return void ([this.passed, this.exchanges] = [[], []]);
    Object.assign(record, { pending, lookedAt: journal.time() });
    this.exchanges.push(...pending.filter(isExchange));
    this.passed.push({ step, record, journal, address });
  }
}
