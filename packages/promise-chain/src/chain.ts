import { checkFunction, checkString } from '@unflake/lib-input';
import { captureCallSite, type CallSite } from '@unflake/lib-text';
import { within, type Duration } from '@unflake/lib-time';
import { createError, ignore, oneLine, timeoutError } from './errors.ts';
import { DEFAULT_GRACE, readOptions } from './options.ts';
import { throwIfAborted, type SignalContext, type SignalOptions } from './signal.ts';
import { runWithin } from './with-timeout.ts';

export interface StepOptions {
  /** None by default. */
  timeout?: Duration;
}

export interface RunOptions extends SignalOptions {
  /** How long a `finally` step waits for a step that timed out or was aborted. 5 s by default. */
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
type Step = [name: string, work: Work, timeout: number, always: boolean];

/** An empty chain of named steps. Adding a step makes a new chain, so a start can be shared. */
export function chain(): Chain {
  return chainOf([]) as Chain;
}

function chainOf(steps: Step[]): unknown {
  const append = (always: boolean) => (name: string, work: Work, options?: StepOptions) => {
    checkString('name', name);
    checkFunction('work', work);
    const { timeout } = readOptions(always ? 'finally' : 'step', options, { timeout: Infinity });
    return chainOf([...steps, [name, work, timeout, always]]);
  };

  function run(options?: RunOptions): Promise<unknown> {
    const { grace, signal } = readOptions('run', options, {
      grace: DEFAULT_GRACE,
      signal: undefined,
    });
    return runSteps(steps, grace, signal, captureCallSite(run));
  }

  return { step: append(false), finally: append(true), run };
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
  let step: string | undefined;
  let value: unknown;
  let lastWork: Promise<unknown> | undefined;

  for (const [name, work, timeout, always] of steps) {
    if (errors.length && !always) {
      skipped.push(name);
      lines.push(`Skipped "${oneLine(name)}"`);
      continue;
    }
    // Work that was cut short may still be running. If it never ends, clean-up runs all the same.
    await within(lastWork, grace).catch(ignore);
    try {
      const result = await runWithin(
        (context) => (lastWork = Promise.resolve(work(value, context))),
        timeout,
        always ? undefined : signal,
        () => timeoutError(name, timeout, site),
      );
      if (!always) value = result;
    } catch (error) {
      step ??= name;
      errors.push(error);
      lines.push(`Step "${oneLine(name)}" failed: ${oneLine(error)}`);
    }
  }

  if (errors.every((error) => signal?.aborted && error === signal.reason)) {
    throwIfAborted(signal);
    return value;
  }
  throw createError('ChainError', lines, site, {
    step,
    cause: errors[0],
    errors,
    skipped,
  });
}
