import { types } from 'node:util';
import { isThenable } from '@unflake/lib-input';
import type { Body } from '../../registry.ts';
import { wrap, type Jasmine } from './api.ts';
import type { Step, Tracker } from './tracker.ts';
import type { Version } from './version.ts';

interface Globals {
  beforeEach: (body: Body) => void;
  pending: (reason: string) => void;
  fail: (error: unknown) => void;
}

type Done = ((error?: unknown) => void) & { fail(error?: unknown): void };

/** Reporters get no error objects here, so it watches the user's functions for them. */
export function jasmineCurrent(jasmine: Jasmine, tracker: Tracker): Version {
  const { beforeEach, pending, fail } = globalThis as unknown as Globals;
  const skipped = new Set<string>();

  beforeEach(() => {
    const { spec } = tracker;
    if (spec?.skipReason === undefined) return;
    // JUnit reporters leave out the failure of a suite, so its first spec has to show it.
    const errors = [...tracker.takeSetUpErrors(), ...tracker.tearDownErrors()];
    if (errors.length > 0) return errors.forEach((error) => fail(error));
    skipped.add(spec.id);
    pending(spec.skipReason);
  });
  watchSilentFailures(tracker);

  // Our wrappers must not be taken for the file that declares a spec or a suite.
  const env = jasmine.getEnv();
  for (const setting of ['extraItStackFrames', 'extraDescribeStackFrames'] as const) {
    const frames = env.configuration?.()[setting];
    if (frames !== undefined) env.configure?.({ [setting]: frames + 1 });
  }

  const failsDone = jasmine.version.startsWith('3.')
    ? (value: unknown) => value instanceof Error || types.isNativeError(value)
    : (value: unknown) => value !== undefined;

  /** @returns true if Jasmine has been told of the error, and need not get it again */
  function settle(step: Step, errors: [] | [unknown]): boolean {
    if (tracker.step !== step) return false;
    step.unfinished = false;
    if (errors.length === 0) return false;
    tracker.sawError(errors[0]);
    if (step.kind !== 'beforeAll' || !tracker.isStopped()) return false;
    // After a beforeAll that throws, Jasmine fails every spec. After `fail`, they can be skipped.
    fail(errors[0]);
    return true;
  }

  function watchDone(step: Step, done: Done): Done {
    const failed = (error: unknown): void => (settle(step, [error]) ? done() : done.fail(error));
    const watched = (error?: unknown): void => {
      if (settle(step, failsDone(error) ? [error] : [])) done();
      else done(error);
    };
    return Object.assign(watched, { fail: failed });
  }

  return {
    runStarted() {
      // Jasmine is listening by now, so ours do not change what becomes of the process.
      const onError = (error: unknown): void => {
        if (tracker.step) tracker.sawError(error);
      };
      process.on('uncaughtExceptionMonitor', onError).on('unhandledRejection', onError);
      env.addReporter({
        jasmineDone() {
          process.off('uncaughtExceptionMonitor', onError).off('unhandledRejection', onError);
        },
      });
    },
    wasSkipped: ({ id, status }) => status === 'pending' && skipped.has(id),
    call(step, body, self, args) {
      const done = args[0] as Done | undefined;
      const onError = (error: unknown): void => {
        if (!settle(step, [error])) throw error;
        done?.();
      };
      step.unfinished = true;
      let result: unknown;
      try {
        result = done ? body.call(self, watchDone(step, done)) : body.call(self);
      } catch (error) {
        return onError(error);
      }
      if (done) return result;
      if (!isThenable(result)) return void settle(step, []);
      return Promise.resolve(result).then((value) => {
        settle(step, []);
        return value;
      }, onError);
    },
  };
}

/** `fail` and a failed `expect` throw nothing, and in a hook Jasmine tells of them too late. */
function watchSilentFailures(tracker: Tracker): void {
  wrap(globalThis, 'fail', (original) => (error) => {
    tracker.sawError(error ?? 'Failed');
    return original(error);
  });
  for (const name of ['expect', 'expectAsync']) {
    wrap(globalThis, name, (original) => (...args) => {
      const expectation = original(...args) as { expector?: object };
      const { step } = tracker;
      const matters = step && step.kind !== 'it' && (step.critical || !tracker.spec);
      if (!matters || !expectation.expector) return expectation;
      wrap(expectation.expector, 'addExpectationResult', (add) => (passed, data) => {
        if (!passed && tracker.step === step) tracker.sawError((data as Error).message);
        return add(passed, data);
      });
      return expectation;
    });
  }
}
