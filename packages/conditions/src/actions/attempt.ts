// One attempt at an action: find where to point, set up the page's guard against stray input, send
// real input, and ask the guard whether it reached the element.
import type { Aim, Input, Refusal, Session } from '@unflake/lib-drivers';
import { escapeInvisible } from '@unflake/lib-text';
import { TIMED_OUT, within } from '@unflake/lib-time';
import type { Finding } from '../checks/check.ts';
import { whyNotShown } from '../checks/hints.ts';
import type {
  ControlReply,
  FollowUp,
  Intent,
  Obstacle,
  Point,
  StepReply,
  Task,
  Verdict,
} from '../page/protocol.ts';
import { newId } from '../targets/baselines.ts';
import type { Elements } from '../targets/elements.ts';
import { callPage, Interrupted, type Reply } from '../targets/page-call.ts';
import { fromDriverError, fromTrouble, LookFailure } from '../targets/probe.ts';

/** What an action uses to send its input, once the page's guard is in place. */
export interface Hands {
  input: Input;
  /** Where to point. It is set only for an action that uses the pointer. */
  aim: Aim;
  /** Runs a step in the page. It gives undefined if a handler has opened a dialog or navigated away. */
  ask<T>(step: FollowUp): Promise<T | undefined>;
  /** Whether a dialog is open that `ask` would dismiss. */
  hasDialog(): Promise<boolean>;
  /** Whether the action was cancelled or its time is up. Long input checks this between its parts. */
  mustStop(): boolean;
}

/** A failed attempt. The app has received none of the input, unless `isPartial` is set. */
export type Miss = Exclude<Finding<never>, { answer: 'yes' }> & { isPartial?: boolean };

/** Sends an action's input. A string says why none was sent. */
export type Send = (hands: Hands) => Promise<Refusal | Miss | void>;

/** The element is ready. `aim` is set if the action uses the pointer, and `isDone` if it needs no input. */
export type Ready = { aim?: Aim; isDone?: boolean };

const TIME_FOR_VERDICT = 10_000;
// This is short, because a dialog that has opened meanwhile would block the answer.
const TIME_TO_SEND_FORM = 1000;

const refused = (reason: string): Miss => ({
  answer: 'no',
  seen: `the input was held back (${escapeInvisible(reason)})`,
});

export class Attempts {
  private readonly id = newId();
  /** The session of the document that holds the element. */
  private session: Session;

  constructor(
    private readonly elements: Elements,
    private readonly intent: Intent,
  ) {
    this.session = elements.session;
  }

  /** Changes nothing but the scroll position. */
  aim(): Promise<Ready | Miss> {
    return this.step('aim').catch((error: unknown) => this.fromError(error));
  }

  readControl(): Promise<Exclude<ControlReply, Obstacle> | Miss> {
    return this.call<ControlReply>('readControl').then(
      (reply) => (isObstacle(reply) ? this.fromObstacle(reply) : reply),
      (error: unknown) => this.fromError(error),
    );
  }

  /** @param patience how many milliseconds the page may take to answer */
  async moveTo(aim: Aim, patience: number): Promise<Miss | undefined> {
    try {
      const refusal = await within(this.session.input.moveTo(aim), patience);
      if (refusal === TIMED_OUT) return refused('the page did not answer the pointer');
      return refusal === undefined ? undefined : refused(refusal);
    } catch (error) {
      return this.fromError(error);
    }
  }

  /**
   * Sends the input. It resolves with undefined if the input reached the element.
   * @param mustStop is checked once more just before the input is sent
   */
  async act(send: Send, mustStop: () => boolean): Promise<Miss | undefined> {
    let begun: Ready | Miss;
    try {
      begun = await this.step('begin');
    } catch (error) {
      // The page did the action itself, and its handler has opened a dialog.
      if (error instanceof Interrupted && (await this.hasDialog())) return undefined;
      return this.fromError(error);
    }
    if ('answer' in begun) return begun;
    if (begun.isDone) return undefined;

    // The verdict is requested before the input, since a dialog that the input opens would block a
    // later script.
    const { input, channel } = this.session;
    const early = channel.alongside(() => this.verdict(true));
    const hands: Hands = {
      input,
      mustStop,
      aim: begun.aim!,
      ask: (step) => this.followUp(step),
      hasDialog: () => this.hasDialog(),
    };
    const navigations = input.followNavigations?.();
    let refusal: Refusal | Miss | void;
    let verdict: Verdict | undefined | typeof TIMED_OUT;
    try {
      refusal = mustStop() ? 'cancelled' : await send(hands);
    } finally {
      const late = this.hasDialog().then((isOpen) => (isOpen ? undefined : this.verdict(false)));
      const first = early ? Promise.race([late, early.then((one) => one ?? late)]) : late;
      verdict = await within(first, TIME_FOR_VERDICT);
      // The early verdict comes before a form is submitted, and the test's next step must not
      // overtake that.
      await within(late, TIME_TO_SEND_FORM);
      if (navigations && verdict !== TIMED_OUT && verdict?.isLeaving)
        await within(navigations.ended(), TIME_FOR_VERDICT);
      navigations?.stop();
    }
    if (refusal) return typeof refusal === 'string' ? refused(refusal) : refusal;
    // If the page has since navigated, closed or hung, the input must have reached it.
    if (verdict === TIMED_OUT || verdict?.missed === undefined) return undefined;
    return { ...refused(verdict.missed), isPartial: verdict.isPartial };
  }

  private verdict(waits: boolean): Promise<Verdict | undefined> {
    return this.inDocument<Verdict>({ do: 'verdict', id: this.id, waits }).catch(() => undefined);
  }

  private async followUp<T>(step: FollowUp): Promise<T | undefined> {
    try {
      const reply = await this.inDocument<T & object>({ do: 'followUp', id: this.id, step });
      if ('invalid' in reply)
        throw new LookFailure(this.elements.description, new Error(String(reply.invalid)));
      return reply;
    } catch (error) {
      if (error instanceof Interrupted || this.session.whyTransient(error)) return undefined;
      throw error;
    }
  }

  /** Whether a dialog is open that a script would dismiss. */
  hasDialog(): Promise<boolean> {
    return this.session.channel.wouldDismissDialog();
  }

  private async step(step: 'aim' | 'begin'): Promise<Ready | Miss> {
    const reply = await this.call<StepReply>(step);
    if (isObstacle(reply)) return this.fromObstacle(reply);
    const { spot, anchor, isDone, isFramed } = reply;
    const { finder, session } = this.elements;
    if (step === 'aim') this.session = (isFramed && (await finder?.ownFrame?.())) || session;
    if (!spot || isDone) return { isDone };

    let point: Point = [spot.x, spot.y];
    for (
      let holder = this.session.input.holder?.();
      holder;
      holder = holder.session.input.holder?.()
    ) {
      const outer: Reply<{ point: Point } | Obstacle> = await callPage(
        { session: holder.session, finder: holder },
        { do: 'leaveFrame', point },
      );
      if (isObstacle(outer)) {
        if (step === 'begin') await this.verdict(false);
        return this.fromObstacle(outer);
      }
      point = outer.point;
    }
    return { aim: { spot: { ...spot, x: point[0], y: point[1] }, anchor } };
  }

  private call<T>(step: 'aim' | 'begin' | 'readControl'): Promise<Reply<T>> {
    const { id, intent, elements } = this;
    return callPage<T>(elements, (routeOf) => ({
      do: step,
      id,
      intent,
      route: routeOf(elements),
    }));
  }

  private inDocument<T>(task: Task): Promise<T> {
    return callPage<T>({ session: this.session }, task);
  }

  private fromObstacle(reply: Obstacle): Miss {
    if (!('obstacle' in reply)) return fromTrouble(this.elements, reply);
    return {
      answer: 'no',
      seen: escapeInvisible(reply.obstacle),
      hint: () => whyNotShown(this.elements),
    };
  }

  private fromError(error: unknown): Miss {
    if (error instanceof LookFailure) throw error;
    return fromDriverError(this.elements.session, this.elements.description, error);
  }
}

function isObstacle(reply: object): reply is Obstacle {
  return 'obstacle' in reply || 'unknown' in reply || 'invalid' in reply;
}
