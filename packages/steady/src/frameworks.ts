// Jasmine and Mocha: their failures get our note, and their tests get back the time that we waited.
import { loadedMochas } from '@unflake/lib-runners';
import { addNote, withNote } from './failures.ts';
import { state } from './state.ts';
import { giveTimeBack } from './test-time.ts';

type Method = (this: object, ...args: never[]) => unknown;

interface Jasmine {
  DEFAULT_TIMEOUT_INTERVAL: number;
  Spec?: { prototype: Record<string, Method> };
  getEnv(): { addReporter(reporter: object): void };
}

interface Runnable {
  timeout(ms?: number): number;
}

interface Mocha {
  Suite: unknown;
  Runner: { prototype: Record<string, Method> };
  Runnable: { prototype: Record<string, Method> };
}

// Jasmine cannot move a deadline once a spec has begun, so every spec gets this many patiences more.
const PATIENCES_OF_SPEC = 4;

function before<Self>(
  prototype: Record<string, Method>,
  name: string,
  hook: (self: Self, ...args: never[]) => void,
): void {
  const original = prototype[name];
  if (!original) return;
  prototype[name] = function (...args): unknown {
    hook(this as Self, ...args);
    return original.apply(this, args);
  };
}

const forgetNote = (): void => (state().note = undefined);

/** Under Protractor, call it before the specs start. */
export function joinJasmine(isBeforeRun: boolean): void {
  const { jasmine } = globalThis as { jasmine?: Jasmine };
  if (!jasmine?.Spec) return;
  before(
    jasmine.Spec.prototype,
    'addExpectationResult',
    (_, passed: boolean, data: { message?: string; error?: unknown }) => {
      if (passed) return;
      if (data.message) data.message = withNote(data.message);
      else addNote(data.error);
    },
  );
  if (!isBeforeRun) return;
  jasmine.getEnv().addReporter({
    jasmineStarted: () =>
      void (jasmine.DEFAULT_TIMEOUT_INTERVAL += PATIENCES_OF_SPEC * state().settings!.patience),
    specStarted: forgetNote,
  });
}

export function joinMocha(): void {
  for (const { Runner, Runnable } of loadedMochas<Mocha>()) {
    before(Runner.prototype, 'fail', (_, __: unknown, error: unknown) => addNote(error));
    before(Runnable.prototype, 'run', (runnable: Runnable) => {
      forgetNote();
      // A timeout of 0 means none.
      giveTimeBack((ms) => runnable.timeout() > 0 && runnable.timeout(runnable.timeout() + ms));
    });
  }
}
