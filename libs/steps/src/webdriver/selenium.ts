// The calls of selenium-webdriver 3 and 4 that send no command of their own: `wait` and `sleep`.
import { loadedModules } from '@unflake/lib-runners';
import { userFrames } from '../frames.ts';
import { claim, shared, stackIfWanted, take } from '../listeners.ts';
import type { Step } from '../step.ts';
import type { Command } from './commands.ts';
import { followSession, observations, pageOf, type Driver } from './session.ts';

type Method = (this: WebDriver, ...args: unknown[]) => PromiseLike<unknown>;

export interface WebDriver extends Driver {
  wait: Method;
  sleep: Method;
  /** Version 3 has these two. */
  schedule?: Method;
  controlFlow?(): { execute<T>(task: () => T, description: string): PromiseLike<T> };
}

interface Module {
  WebDriver: { new (): WebDriver; prototype: WebDriver };
  WebElementCondition: new () => object;
  WebElementPromise: new (driver: WebDriver, element: PromiseLike<unknown>) => PromiseLike<unknown>;
}

// Protractor's own waits, inside `get` and before each finder.
const PROTRACTORS_WAIT = /^(Plugins\.waitForCondition|waiting for page to load)/;

/**
 * @param followsAll also follows every later driver of the same copy of selenium-webdriver
 * @returns false for a driver of a shape that we do not know
 */
export function followWebDriver(driver: WebDriver, followsAll = false): boolean {
  const module = loadedModules<Module | undefined>(/\/lib\/webdriver\.js$/).find(
    (exported) => exported?.WebDriver && driver instanceof exported.WebDriver,
  );
  const executor = (driver as Partial<Driver>).getExecutor?.() as
    Partial<ReturnType<Driver['getExecutor']>> | undefined;
  if (!module?.WebElementPromise || !executor?.execute || !executor.defineCommand) return false;
  if (claim(module.WebDriver)) patch(module, followsAll);
  followSession(driver);
  return true;
}

/** Under the control flow the work takes its turn. What it sends then runs in a queue of its own. */
function inTurn<T>(
  driver: WebDriver,
  description: string,
  work: () => Promise<T>,
): PromiseLike<unknown> {
  return driver.controlFlow?.().execute(() => Promise.resolve().then(work), description) ?? work();
}

function patch(module: Module, followsAll: boolean): void {
  const { prototype } = module.WebDriver;
  const { wait, sleep, schedule } = prototype;

  if (schedule) {
    prototype.schedule = function (command, description): PromiseLike<unknown> {
      if (followsAll) followSession(this);
      const stack = stackIfWanted();
      const scheduled = {
        description: String(description),
        stack: userFrames(stack).length > 0 ? stack : undefined,
      };
      observations().scheduled.set(command as Command, scheduled);
      return schedule.call(this, command, description);
    };
  }

  prototype.sleep = function (...args): PromiseLike<unknown> {
    const [page, ms] = [pageOf(this), Number(args[0])];
    if (!page || !(ms > 0)) return sleep.apply(this, args);
    const step: Step = { kind: 'sleep', name: 'sleep', page, ms, stack: stackIfWanted() };
    return inTurn(this, `WebDriver.sleep(${ms})`, async () => {
      const run = async (): Promise<unknown> => sleep.call(this, step.ms);
      return shared().waits + shared().ownWaits > 0 ? run() : take(step, run);
    });
  };

  prototype.wait = function (condition, ...rest): PromiseLike<unknown> {
    const page = pageOf(this);
    const isPolled =
      typeof condition === 'function' ||
      typeof (condition as { fn?: unknown } | null)?.fn === 'function';
    if (!page || !isPolled || PROTRACTORS_WAIT.test(String(rest[1])))
      return wait.call(this, condition, ...rest);
    const step: Step = { kind: 'wait', name: 'wait', page, stack: stackIfWanted(), onMiss() {} };
    step.timeout = rest[0] as number | undefined;
    // Only `races` asks for stacks, and only it needs to hear of each look.
    const polled = step.stack === undefined ? condition : reportingMisses(condition, step);
    const result = inTurn(this, 'WebDriver.wait()', () =>
      takeWait(step, async (timeout = rest[0]) =>
        wait.call(this, polled, timeout, ...rest.slice(1)),
      ),
    );
    return condition instanceof module.WebElementCondition
      ? new module.WebElementPromise(this, result)
      : result;
  };
}

/** The same condition, which is a function or has one as `fn`, telling the step of each look that fails. */
function reportingMisses(condition: unknown, step: Step): unknown {
  type Look = (...args: unknown[]) => unknown;
  const note = (holds: unknown): unknown => (holds || step.onMiss!(), holds);
  const reporting =
    (look: Look): Look =>
    (...args) => {
      const result = look(...args) as Partial<PromiseLike<unknown>> | undefined;
      return typeof result?.then === 'function' ? result.then(note) : note(result);
    };
  if (typeof condition === 'function') return reporting(condition as Look);
  const { fn } = condition as { fn: Look };
  return Object.create(condition as object, { fn: { value: reporting(fn) } });
}

/**
 * A function does not say what it waits for, but its last read does. If that found something absent,
 * the wait is made again as a check for absence.
 */
async function takeWait(
  step: Step,
  wait: (timeout?: number) => Promise<unknown>,
): Promise<unknown> {
  const [state, seen] = [shared(), observations()];
  async function counted(timeout?: number): Promise<unknown> {
    seen.foundNothing = false;
    state.waits++;
    try {
      return await wait(timeout);
    } finally {
      state.waits--;
      step.target = seen.target;
    }
  }
  if (state.waits + state.ownWaits > 0) return wait();
  const { actions } = seen;
  let isAbsence = false;
  const result = await take(step, async () => {
    const value = await counted();
    // A condition that acts cannot be asked again without harm.
    if (seen.actions !== actions) return value;
    isAbsence = seen.foundNothing;
    if (!isAbsence)
      step.holdsStill = () =>
        counted(1).then(
          () => true,
          () => false,
        );
    return value;
  });
  if (!isAbsence) return result;
  // The same object, since the condition reports to it.
  const again = Object.assign(step, { kind: 'absence' as const });
  return take(again, () => (again.wasIdle ? Promise.resolve(result) : counted()));
}
