// The step that every action shares: wait until the element is ready, act, and see the result.
import { inTurn } from '@unflake/lib-control-flow';
import type { Aim } from '@unflake/lib-drivers';
import type { YesLook } from '@unflake/lib-polling';
import type { CallSite } from '@unflake/lib-text';
import { now, throwIfAborted, TIMED_OUT, within } from '@unflake/lib-time';
import type { Finding } from '../checks/check.ts';
import { failedError } from '../checks/errors.ts';
import { valueOf, type WaitPlan } from '../checks/run-wait.ts';
import type { Settings } from '../checks/settings.ts';
import type { ControlReply, Intent, Obstacle } from '../page/protocol.ts';
import { elementsOf, type Elements } from '../targets/elements.ts';
import type { Target } from '../targets/target.ts';
import { resolveSettings, type WaitOptions } from '../waits/options.ts';
import { Attempts, type Hands, type Miss, type Ready, type Send } from './attempt.ts';
import { Turn } from './turn.ts';

export type ActionOptions = Omit<WaitOptions, 'until' | 'action'>;

export interface Action {
  caller: string;
  site: CallSite;
  /** Completes "waiting for the target to …". */
  goal: string;
  intent: Intent;
  /** The names of the options that only this action takes. */
  ownOptions?: string[];
  /** @param round how often the input has been sent before */
  send(hands: Hands, round: number): ReturnType<Send>;
  /** Says what is still missing besides the element itself, such as the destination of a drag. */
  whyNotYet?(): Promise<Miss | undefined>;
  /** Set for an action that is done only once the control shows its effect. */
  result?: {
    judge(control: Exclude<ControlReply, Obstacle>): Finding<unknown>;
    /** How long the control gets before the input is sent again. It may change with each `judge`. */
    patience: number;
  };
}

// A slow page needs time to answer input, also near the deadline.
const LEAST_TIME_TO_ANSWER = 1000;
// An action that waits for its turn reports its progress this often.
const TIME_IN_QUEUE = 200;
// Aiming takes a few frames.
const LEAST_TIME_TO_AIM = 500;

const DONE: YesLook<Ready> = { answer: 'yes', value: { isDone: true }, seen: 'done' };

export function perform(
  target: Target,
  action: Action,
  options: ActionOptions | undefined,
): Promise<void> {
  const elements = elementsOf(action.caller, target);
  const settings = resolveSettings<unknown>(
    action.caller,
    options,
    ['until', 'action'],
    action.ownOptions,
  );
  return inTurn(() => new Performance(elements, action, settings).run());
}

/** Runs one action as a wait: it polls until the element is ready, and then sends the input. */
class Performance {
  private readonly plan: WaitPlan<Ready>;
  private readonly attempts: Attempts;
  /** Set at the first look, which `steady` may delay until the page has settled. */
  private deadline = Infinity;
  private readonly turn = new Turn();
  /** Resolves once no input is being sent. It never rejects. */
  private acting: Promise<unknown> = Promise.resolve();
  private rounds = 0;
  private arrivedAt: number | undefined;
  /** Why the last attempt failed. A timeout reports this if the element has seemed ready since. */
  private lastMiss = 'ready';

  constructor(
    private readonly elements: Elements,
    private readonly action: Action,
    settings: Settings<unknown>,
  ) {
    this.attempts = new Attempts(elements, action.intent);
    const description = `${elements.description} to ${action.goal}`;
    this.plan = {
      site: action.site,
      kind: 'action',
      settings: {
        ...settings,
        onProgress: (progress) => settings.onProgress?.({ ...progress, value: undefined }),
      },
      check: {
        description,
        probes: [],
        subject: elements,
        isPageOnly: false,
        look: ({ signal }) => this.look(signal),
      },
      hooks: {
        act: ({ value }) => {
          const acting = this.act(value);
          this.acting = acting.catch(() => {}).then(() => this.turn.end());
          return acting;
        },
        lookAllowance: LEAST_TIME_TO_AIM,
      },
    };
  }

  async run(): Promise<void> {
    try {
      await valueOf(this.plan);
    } finally {
      // After a cancellation, the last input may still be on its way.
      await within(
        this.acting.then(() => this.turn.end()),
        LEAST_TIME_TO_ANSWER,
      );
    }
  }

  private async look(signal: AbortSignal): Promise<Finding<Ready>> {
    this.deadline = Math.min(this.deadline, now() + this.plan.settings.timeout);
    const { result } = this.action;
    if (result && this.arrivedAt !== undefined) {
      const found = await this.seeResult();
      const isTimeToRepeat = now() - this.arrivedAt >= result.patience && now() < this.deadline;
      if (found.answer === 'yes' || !isTimeToRepeat) return found;
      this.lastMiss = found.seen;
    }
    const lack = await this.action.whyNotYet?.();
    if (lack) this.turn.end();
    const ready = lack ?? (await this.aimInTurn(signal));
    return 'answer' in ready ? ready : { answer: 'yes', value: ready, seen: this.lastMiss };
  }

  /**
   * Finding the point may scroll, so it waits for this action's turn. An action that is not ready
   * gives its turn up.
   */
  private async aimInTurn(signal: AbortSignal | undefined): Promise<Ready | Miss> {
    const { elements, turn, attempts } = this;
    // If the finder has failed, `attempts.aim` reports that below.
    const isKnown = await Promise.resolve(elements.finder?.ready).then(
      () => true,
      () => false,
    );
    throwIfAborted(signal);
    if (isKnown && !(await turn.take(elements.session.input.identity, TIME_IN_QUEUE, signal)))
      return { answer: 'no', seen: 'another action on this page has not ended' };
    const ready = await attempts.aim();
    if ('answer' in ready || this.plan.settings.stableFor > 0) turn.end();
    return ready;
  }

  private async act({ aim, isDone }: Ready): Promise<Finding<Ready>> {
    if (isDone) return DONE;
    // The turn was given up while the element had to stay ready, and another action may have scrolled.
    const ready =
      this.plan.settings.stableFor > 0 ? await this.aimInTurn(this.plan.settings.signal) : { aim };
    const miss = 'answer' in ready ? ready : await this.send(ready.aim);
    if (miss?.isPartial) {
      const headline = `${this.elements.description} got only a part of its ${this.action.caller}, which is not repeated.`;
      throw failedError(this.plan, headline, miss);
    }
    if (miss) this.lastMiss = miss.seen;
    if (miss || !this.action.result) return miss ?? DONE;
    this.arrivedAt = now();
    // The state may depend on the dialog's answer, which the test has yet to give.
    if (await this.attempts.hasDialog()) return DONE;
    const mustLast = this.plan.settings.stableFor > 0;
    const found = mustLast ? TIMED_OUT : await within(this.seeResult(), this.patience());
    return found === TIMED_OUT ? { answer: 'no', seen: 'the input was sent' } : found;
  }

  private async send(aim: Aim | undefined): Promise<Miss | undefined> {
    const { attempts, action, plan } = this;
    // Moving first lets the page's guard see any effect of hovering, such as a menu that opens.
    const movesFirst = ['click', 'check', 'drag'].includes(action.intent.to);
    const refusal = movesFirst && (await attempts.moveTo(aim!, this.patience()));
    if (refusal) return refusal;
    let end = Infinity;
    const mustStop = (): boolean => !!plan.settings.signal?.aborted || now() > end;
    const miss = await attempts.act((hands) => {
      end = now() + this.patience();
      return action.send(hands, this.rounds++);
    }, mustStop);
    // The element may be one that fades in only under the pointer.
    if (miss?.seen === 'not visible' && aim && !movesFirst)
      await attempts.moveTo(aim, this.patience());
    return miss;
  }

  private async seeResult(): Promise<Finding<Ready>> {
    const control = await this.attempts.readControl();
    if ('answer' in control) return control;
    const { answer, seen, hint } = this.action.result!.judge(control);
    return answer === 'yes' ? { ...DONE, seen } : { answer: 'no', seen, hint };
  }

  private patience(): number {
    return Math.max(this.deadline - now(), LEAST_TIME_TO_ANSWER);
  }
}
