import { checkFunction, checkString } from '@unflake/lib-input';
import { captureCallSite, type CallSite } from '@unflake/lib-text';
import { abortReason, throwIfAborted, TIMED_OUT, within, type Duration } from '@unflake/lib-time';
import { createError, oneLine, outlivedBy, timeoutError } from './errors.ts';
import { DEFAULT_GRACE, readOptions } from './options.ts';
import { runWithin } from './run-within.ts';
import type { SignalContext, SignalOptions } from './signal.ts';
import { reported, WorkScope } from './work-scope.ts';

export interface StepOptions {
  /** How long the step may take. There is no limit by default. */
  timeout?: Duration;
}

export interface RunOptions extends SignalOptions {
  /** How long a step waits for work that the one before it has left running. 5 s by default. */
  grace?: Duration;
}

/** `Value` is the result of the last step, and `Earlier` that of any step before it. */
export interface Chain<Value = undefined, Earlier = undefined> {
  /** A longer chain. `work` gets the previous step's result, and is skipped after a failure. */
  step<Result>(
    name: string,
    work: (value: Value, context: SignalContext) => Result,
    options?: StepOptions,
  ): Chain<Awaited<Result>, Value | Earlier>;
  /** A longer chain. `work` always runs, and gets the result of the last step that succeeded. */
  finally(
    name: string,
    work: (value: Value | Earlier, context: SignalContext) => unknown,
    options?: StepOptions,
  ): Chain<Value, Earlier>;
  /** Resolves to the last step's result, or rejects with a `ChainError`. */
  run(options?: RunOptions): Promise<Value>;
}

export interface ChainError extends Error {
  name: 'ChainError';
  /** The first step that failed. */
  step: string;
  /** What that step threw. */
  cause: unknown;
  /** The cause, then what any `finally` steps threw. */
  errors: unknown[];
  skipped: string[];
}

type Work = (value: unknown, context: SignalContext) => unknown;

interface Step {
  name: string;
  work: Work;
  timeout: number;
  isFinally: boolean;
  /** Chains share their earlier steps, so that adding one copies nothing. */
  before: Step | undefined;
}

/** An empty chain of named steps. Adding a step makes a new chain, so a start can be shared. */
export function chain(): Chain {
  return chainOf(undefined) as Chain;
}

function chainOf(last: Step | undefined): unknown {
  const append =
    (kind: 'step' | 'finally') => (name: string, work: Work, options?: StepOptions) => {
      checkString('name', name);
      checkFunction('work', work);
      const { timeout } = readOptions(kind, options, { timeout: Infinity });
      return chainOf({ name, work, timeout, isFinally: kind === 'finally', before: last });
    };

  function run(options?: RunOptions): Promise<unknown> {
    const { grace, signal } = readOptions('run', options, {
      grace: DEFAULT_GRACE,
      signal: undefined,
    });
    return reported(signal, runSteps(stepsUpTo(last), grace, signal, captureCallSite(run)));
  }

  return { step: append('step'), finally: append('finally'), run };
}

function stepsUpTo(last: Step | undefined): Step[] {
  const steps: Step[] = [];
  for (let step = last; step; step = step.before) steps.push(step);
  return steps.reverse();
}

async function runSteps(
  steps: Step[],
  grace: number,
  signal: AbortSignal | undefined,
  site: CallSite,
): Promise<unknown> {
  const errors: unknown[] = [];
  const skipped: string[] = [];
  const lines: string[] = [];
  let firstFailed: string | undefined;
  let value: unknown;
  let previous: { name: string; scope: WorkScope } | undefined;

  /** Work that was cut short may still be running. If it never ends, clean-up runs all the same. */
  async function waitForPrevious(isFinally: boolean): Promise<void> {
    if (!previous?.scope.isBusy) return;
    const waited = await within(previous.scope.settled(), grace, isFinally ? undefined : signal);
    if (waited !== TIMED_OUT || isFinally) return;
    const { name } = previous;
    previous = undefined;
    throw createError('TimeoutError', [outlivedBy(name, grace)], site);
  }

  for (const { name, work, timeout, isFinally } of steps) {
    if (errors.length && !isFinally) {
      skipped.push(name);
      lines.push(`Skipped "${oneLine(name)}"`);
      continue;
    }
    try {
      await waitForPrevious(isFinally);
      previous = { name, scope: new WorkScope(signal) };
      const result = await runWithin(previous.scope, (context) => work(value, context), {
        timeout,
        signal: isFinally ? undefined : signal,
        timedOut: (failures) => timeoutError({ name, timeout, site, failures }),
      });
      if (!isFinally) value = result;
    } catch (error) {
      firstFailed ??= name;
      errors.push(error);
      lines.push(`Step "${oneLine(name)}" failed: ${oneLine(error)}`);
    }
  }

  if (errors.every((error) => signal?.aborted && error === abortReason(signal))) {
    throwIfAborted(signal);
    return value;
  }
  throw createError('ChainError', lines, site, {
    step: firstFailed,
    cause: errors[0],
    errors,
    skipped,
  });
}
