// The rule: a step that does not wait by itself gets a settled page first.
import { trackerScript } from '@unflake/lib-drivers/tracking';
import {
  listenToSteps,
  settle,
  type Settled,
  type Step,
  type StepListener,
  type StepPage,
} from '@unflake/lib-steps';
import { now } from '@unflake/lib-time';
import { addNote, noteOf } from './failures.ts';
import type { Settings } from './options.ts';
import { despiteRedraws } from './redraws.ts';
import { takeSleep } from './sleeps.ts';
import { state } from './state.ts';

// What begins in a settled page with no step between is background. So within this many
// milliseconds, one read after another needs no further look.
const STAYS_SETTLED = 200;

interface PageMemory {
  /** When it last settled, and how many steps that could set work going had been taken by then. */
  settledAt: number;
  stirs: number;
  settling?: Promise<Settled>;
  /** Work that is given up on only until the next navigation. */
  heldBack: Set<string>;
}

class Steadier implements StepListener {
  readonly script = trackerScript();
  private readonly pages = new WeakMap<StepPage, PageMemory>();
  private readonly outlasted = new Set<string>();
  private stirs = 0;

  async around<T>(step: Step, run: () => Promise<T>): Promise<T> {
    const { pauses, onStep } = state();
    const { kind } = step;
    onStep?.();
    try {
      if (pauses > 0 || kind === 'wait') return await run();
      if (kind === 'sleep') return await takeSleep(step, run);
      if (!step.continuesGesture) await this.letSettle(step);
      const result = await despiteRedraws(step, run);
      if (kind === 'action' || kind === 'navigation') state().note = undefined;
      return result;
    } catch (error) {
      if (kind !== 'wait') addNote(error);
      throw error;
    } finally {
      if (kind !== 'read' && step.name !== 'waitForAngular') this.stirs++;
      if (kind === 'navigation') this.memoryOf(step.page).heldBack.clear();
    }
  }

  private memoryOf(page: StepPage): PageMemory {
    const memory = this.pages.get(page) ?? { settledAt: -Infinity, stirs: -1, heldBack: new Set() };
    this.pages.set(page, memory);
    return memory;
  }

  private async letSettle(step: Step): Promise<void> {
    state().tally.steps++;
    step.wasIdle = true;
    for (const page of [step.page, ...(step.frames ?? [])]) {
      const memory = this.memoryOf(page);
      if (memory.stirs === this.stirs && now() - memory.settledAt < STAYS_SETTLED) continue;
      // Steps that the test did not await one by one share a wait, and so keep their order.
      memory.settling ??= this.settle(page, memory).finally(() => (memory.settling = undefined));
      if ((await memory.settling).waitedFor.length > 0) step.wasIdle = false;
    }
  }

  private async settle(page: StepPage, memory: PageMemory): Promise<Settled> {
    const { settings, tally, givenUp, beforeWait } = state();
    const { patience, ignoreRequests } = settings!;
    const { stirs } = this;
    const question = {
      ignoreRequests,
      givenUp: [...givenUp, ...memory.heldBack],
      isUnobtrusive: true,
    };
    beforeWait?.();
    const settled = await settle(page, {
      patience,
      question,
      mayBeLoading: memory.stirs !== stirs,
    });
    Object.assign(memory, { settledAt: now(), stirs });
    if (settled.waitedFor.length === 0) return settled;

    for (const work of settled.left) {
      // A test may hold an answer back on purpose, and other tests must still wait for that request.
      const mayBeHeld =
        work.kind === 'request' &&
        (page.hasRoutes?.() || (work.cause !== 'the page load' && !this.outlasted.has(work.key)));
      (mayBeHeld ? memory.heldBack : givenUp).add(work.key);
      if (!this.outlasted.has(work.key)) tally.unsettled.push(work);
      this.outlasted.add(work.key);
    }
    tally.waits++;
    tally.waited += settled.ms;
    state().note = noteOf(settled);
    state().afterWait?.(settled.ms);
    return settled;
  }
}

/** From now on, the steps of every driver that is followed wait. The latest settings hold for all. */
export function startSteadying(settings: Settings): void {
  state().settings = settings;
  listenToSteps((state().listener ??= new Steadier()));
}
