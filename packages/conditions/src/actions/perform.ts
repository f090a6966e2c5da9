// The step that every action shares: wait until the element is ready, act, and see the result.
import { inTurn } from '@unflake/lib-control-flow';
import type { Look, YesLook } from '@unflake/lib-polling';
import type { CallSite } from '@unflake/lib-text';
import { now, TIMED_OUT, within } from '@unflake/lib-time';
import type { Check, Finding } from '../checks/check.ts';
import { failedError } from '../checks/errors.ts';
import { valueOf, type WaitPlan } from '../checks/run-wait.ts';
import type { Refusal } from '../drivers/driver.ts';
import type { ControlReply, Intent, Obstacle } from '../page/protocol.ts';
import { elementsOf } from '../targets/elements.ts';
import type { Target } from '../targets/target.ts';
import { resolveSettings, type WaitOptions } from '../waits/options.ts';
import { Attempts, type Hands, type Ready } from './attempt.ts';

export type ActionOptions = Omit<WaitOptions, 'until' | 'action'>;

export interface Action {
  caller: string;
  site: CallSite;
  /** Completes "waiting for the target to …". */
  goal: string;
  intent: Intent;
  /** The options that this action has beyond those of all. */
  ownOptions?: string[];
  /** @param round how often the input has been sent before */
  send(hands: Hands, round: number): Promise<Refusal | void>;
  /** For an action that is done only once the control shows it. */
  result?: {
    judge(control: Exclude<ControlReply, Obstacle>): Look<unknown>;
    /** How long the control gets before the input is sent again. */
    patience: number;
  };
}

// A slow page needs time to answer input, also near the deadline.
const LEAST_TIME_TO_ANSWER = 1000;
// Aiming takes a few frames.
const LEAST_TIME_TO_AIM = 500;

const DONE: YesLook<Ready> = { answer: 'yes', value: { isDone: true }, seen: 'done' };

export function perform(
  target: Target,
  action: Action,
  options: ActionOptions | undefined,
): Promise<void> {
  const { caller, site, goal, intent, result, ownOptions } = action;
  const elements = elementsOf(caller, target);
  const given = resolveSettings(caller, options, ['until', 'action'], ownOptions);
  const { onProgress, signal, stableFor, timeout } = given;
  const settings = {
    ...given,
    onProgress:
      onProgress &&
      ((progress: Parameters<typeof onProgress>[0]) =>
        onProgress({ ...progress, value: undefined })),
  };
  const attempts = new Attempts(elements, intent);
  let deadline = Infinity;
  let sent: { at: number; rounds: number } | undefined;

  const patience = (): number => Math.max(deadline - now(), LEAST_TIME_TO_ANSWER);

  async function seeResult(): Promise<Finding<Ready>> {
    const control = await attempts.readControl();
    if ('answer' in control) return control;
    const { answer, seen } = result!.judge(control);
    return answer === 'yes' ? { ...DONE, seen } : { answer: 'no', seen };
  }

  async function look(): Promise<Finding<Ready>> {
    if (sent && result) {
      const found = await seeResult();
      if (found.answer === 'yes' || now() - sent.at < result.patience || now() >= deadline)
        return found;
    }
    const ready = await attempts.aim();
    return 'answer' in ready ? ready : { answer: 'yes', value: ready, seen: 'ready' };
  }

  async function act({ value: { aim, isDone } }: YesLook<Ready>): Promise<Finding<Ready>> {
    if (isDone) return DONE;
    const move = (): ReturnType<Attempts['moveTo']> => attempts.moveTo(aim!, patience());
    // The page's guard then sees what the pointer has brought about.
    const movesFirst = intent.to === 'click' || intent.to === 'check';
    const rounds = sent?.rounds ?? 0;
    const miss: (Finding<Ready> & { isPartial?: boolean }) | undefined =
      (movesFirst ? await move() : undefined) ??
      (await attempts.act(
        (hands) => action.send(hands, rounds),
        () => !!signal?.aborted,
      ));
    if (miss?.isPartial)
      throw failedError(
        plan,
        `${elements.description} got only a part of its ${caller}, which is not repeated.`,
        miss,
      );
    // It may be one that fades in under the pointer.
    if (miss?.seen === 'not visible' && aim && !movesFirst) await move();
    if (miss || !result) return miss ?? DONE;
    sent = { at: now(), rounds: rounds + 1 };
    // The state may depend on the dialog's answer, which the test has yet to give.
    if (await attempts.hasDialog()) return DONE;
    const found = stableFor > 0 ? TIMED_OUT : await within(seeResult(), patience());
    return found === TIMED_OUT ? { answer: 'no', seen: 'sent' } : found;
  }

  const check: Check<Ready> = {
    description: `${elements.description} to ${goal}`,
    probes: [],
    subject: elements,
    isPageOnly: false,
    look,
  };
  const plan: WaitPlan<Ready> = {
    check,
    settings,
    site,
    hooks: { act, lookAllowance: LEAST_TIME_TO_AIM },
  };
  return inTurn(async () => {
    deadline = now() + timeout;
    await valueOf(plan);
  });
}
