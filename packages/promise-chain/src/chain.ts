import { checkFunction, checkOptions, checkString } from '@unflake/lib-input';
import { captureCallSite, quote, type CallSite } from '@unflake/lib-text';
import { parseDuration, type Duration } from '@unflake/lib-time';
import { createError, describe, ignore, list } from './errors.ts';
import { createQueue, DEFAULT_GRACE, type Queue } from './queue/queue.ts';
import { readOptions, type SignalContext, type SignalOptions } from './signal.ts';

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

interface Step extends StepOptions {
  name: string;
  work: (value: unknown, context: SignalContext) => unknown;
  always: boolean;
  previous: Step | undefined;
}

/** An empty chain of named steps. Adding a step makes a new chain, so a start can be shared. */
export function chain(): Chain {
  return chainEndingIn() as Chain;
}

function chainEndingIn(previous?: Step): unknown {
  const append =
    (always: boolean) =>
    (name: string, work: Step['work'], options?: StepOptions): unknown => {
      checkString('name', name);
      checkFunction('work', work);
      checkOptions(always ? 'finally' : 'step', options, ['timeout']);
      const { timeout = Infinity } = options ?? {};
      const ms = parseDuration('timeout', timeout);
      return chainEndingIn({ name, work, always, previous, timeout: ms });
    };

  function run(options?: RunOptions): Promise<unknown> {
    const { signal, grace = DEFAULT_GRACE } = readOptions('run', options, 'grace');
    const steps: Step[] = [];
    for (let step = previous; step; step = step.previous) steps.push(step);
    return runSteps(steps.reverse(), parseDuration('grace', grace), signal, captureCallSite(run));
  }

  return { step: append(false), finally: append(true), run };
}

async function runSteps(
  steps: Step[],
  grace: number,
  signal: AbortSignal | undefined,
  site: CallSite,
): Promise<unknown> {
  const failed: string[] = [];
  const errors: unknown[] = [];
  const skipped: string[] = [];
  let value: unknown;
  let queue: Queue | undefined;

  for (const { name, work, always, timeout } of steps) {
    if (errors.length && !always) {
      skipped.push(name);
      continue;
    }
    // Each step has its own queue, so that one that never settles cannot keep clean-up from running.
    await queue?.drain().catch(ignore);
    queue = createQueue({ grace });
    try {
      const result = await queue.add((context) => work(value, { signal: context.signal }), {
        name,
        timeout,
        signal: always ? undefined : signal,
      });
      if (!always) value = result;
    } catch (error) {
      failed.push(name);
      errors.push(error);
    }
  }

  if (signal?.aborted && errors.every((error) => error === signal.reason)) throw signal.reason;
  if (!errors.length) return value;
  const lines = failed.map(
    (name, index) => `Step ${quote(name)} failed: ${describe(errors[index])}`,
  );
  const message =
    lines.shift()! + list([...lines, ...skipped.map((name) => `Skipped ${quote(name)}`)]);
  const details = { step: failed[0], cause: errors[0], errors, skipped };
  throw createError('ChainError', message, site, details);
}
