// Gives each step of a test to the extreme that its experiment asks for.
import { learn, trackerScript } from '@unflake/lib-drivers/tracking';
import type { Step, StepListener, StepPage } from '@unflake/lib-steps';
import { Journal } from './journal.ts';
import { watchOwnSleeps } from './own-sleeps.ts';
import { PageFirst } from './page-first.ts';
import { PageLast } from './page-last.ts';
import { plan, type Test } from './run.ts';

export class Pacer implements StepListener {
  readonly script: string = trackerScript();
  readonly wantsStacks = true;
  private readonly first = new PageFirst();
  private readonly last = new PageLast();
  private journal: Journal | undefined;
  /** Whether the present test has come to the step from which nothing is held back. */
  private hasSettled = false;
  private lastPage: StepPage | undefined;
  private stepsUnderWay = 0;

  constructor(private readonly currentTest: () => Test | undefined) {
    learn(plan.lessons);
    process.on('exit', () => this.journal?.save());
    watchOwnSleeps((ms, stack) => this.takeOwnSleep(ms, stack));
  }

  prepare(tracking: StepPage['tracking']): Promise<void> {
    return this.last.holdScriptsOf(tracking);
  }

  async around<T>(step: Step, run: () => Promise<T>): Promise<T> {
    const journal = this.journalNow();
    const { record, isRepeated = false } = journal?.note(step) ?? {};
    const { page = 'plain', settleAt } = journal?.experiment ?? {};
    this.lastPage = step.page;
    this.stepsUnderWay++;
    try {
      const isInput = step.kind === 'action' || step.kind === 'navigation';
      if ((isInput || step.isLast) && this.first.hasChecksToRepeat())
        await this.first.repeatChecks();
      if (step.isLast) return await run();
      if (record && record.id === settleAt && !this.hasSettled) {
        this.hasSettled = true;
        await this.last.letGo(step.page);
        await this.first.settle(step.page);
      }
      if ((page === 'last' || page === 'reordered') && !this.hasSettled)
        return await this.last.around(step, run, { journal: journal!, record, isRepeated });
      if (this.last.isHolding(step.page)) await this.last.letGo(step.page);
      if (page !== 'first' || isRepeated) return await run();
      return await this.first.around(step, run, journal!, record);
    } finally {
      this.stepsUnderWay--;
      if (record) record.end = Math.max(journal!.time(), record.start + (record.sleep ?? 0));
      if (step.isLast) journal?.save();
    }
  }

  /** A timer that is set during a step belongs to something beside the test, such as a mock's delay. */
  private takeOwnSleep(ms: number, stack: string): void {
    const page = this.journalNow() && this.lastPage;
    if (!page || this.stepsUnderWay > 0 || !this.last.isHolding(page)) return;
    const step: Step = { kind: 'sleep', name: 'setTimeout', page, ms, stack };
    // The test's own timer does the sleeping, and its next step meets any trouble with the page.
    this.around(step, () => Promise.resolve()).catch(() => {});
  }

  private journalNow(): Journal | undefined {
    const test = this.currentTest();
    if (test === this.journal?.test) return this.journal;
    this.journal?.save();
    this.hasSettled = false;
    this.lastPage = undefined;
    return (this.journal = test && new Journal(test));
  }
}
