import { groupSuites, requireVersion } from '@unflake/lib-runners';
import { withCause } from '@unflake/lib-text';
import type { Bail } from '../../core/bail.ts';
import { warn } from '../../core/print.ts';
import { isCriticalBody, registry, type Body } from '../../registry.ts';
import { wrap, type Env, type Jasmine, type Result } from './api.ts';
import { atSameDepth, watchSuites } from './declarations.ts';
import { jasmine2 } from './jasmine-2.ts';
import { jasmineCurrent } from './jasmine-current.ts';
import { Tracker, type Kind } from './tracker.ts';

const HOOKS = ['beforeAll', 'beforeEach', 'afterEach', 'afterAll'] as const;

export function findJasmine(): Jasmine | undefined {
  return (globalThis as { jasmine?: Jasmine }).jasmine;
}

/** Call it before any spec is declared. */
export function installInJasmine(jasmine: Jasmine, bail: Bail): void {
  requireVersion('@unflake/bail', 'Jasmine', jasmine.version);
  const env = jasmine.getEnv();
  refuseParallelMode(env);
  const tracker = new Tracker(bail);
  const version = (jasmine.version.startsWith('2.') ? jasmine2 : jasmineCurrent)(jasmine, tracker);
  const withSuiteBeingDeclared = watchSuites(env);
  let orderMatters = false;

  // The reporter is added this late so that `clearReporters()` in a helper cannot remove it.
  env.beforeAll(() => {
    // Jasmine loads its `requires` before it says which mode it is in.
    refuseParallelMode(env);
    if (orderMatters && (env.configuration?.().random ?? env.randomTests?.())) {
      warn(
        'Jasmine is running specs in random order, so a critical spec may run last, and a group may run out of order. Set env: { random: false } in its config, or pass --random=false.',
      );
    }
    tracker.suiteStarted({ id: env.topSuite().id, fullName: '' });
    version.runStarted();
    env.addReporter({
      specDone(result: Result) {
        if (version.wasSkipped(result)) bail.countSkip(tracker.spec!.skipReason!);
      },
    });
    env.addReporter(tracker);
    env.addReporter({
      specStarted({ id }: Result) {
        const reason = tracker.spec?.skipReason;
        if (reason !== undefined) version.skip?.(id, reason);
      },
    });
  });

  function guard(kind: Kind, body: unknown): unknown {
    if (typeof body !== 'function') return body;
    const guarded: Body = function (...args) {
      const step = tracker.begin(kind, isCriticalBody(body));
      if (step) return version.call(step, body as Body, this, args);
      return (args[0] as (() => void) | undefined)?.();
    };
    return Object.defineProperty(guarded, 'length', { value: body.length });
  }

  for (const name of ['it', 'fit', 'xit']) {
    wrap(globalThis, name, (original) => (title, body, ...rest) => {
      const declare = atSameDepth(env, name, original);
      const spec = declare(title, guard('it', body), ...rest) as { id: string };
      if (isCriticalBody(body)) tracker.criticalSpecs.add(spec.id);
      return spec;
    });
  }
  for (const kind of HOOKS) {
    wrap(
      globalThis,
      kind,
      (declare) =>
        (body, ...rest) =>
          declare(guard(kind, body), ...rest),
    );
  }

  registry().adapter = {
    criticalDeclared() {
      orderMatters = true;
    },
    callCritical(body, self, args) {
      tracker.markStepCritical();
      return body.apply(self, args);
    },
    isRunning: () => tracker.suite !== undefined,
    stopOnFailure(options) {
      orderMatters = true;
      withSuiteBeingDeclared((id) => {
        tracker.addGroup(id, options);
        groupSuites().add(id);
      });
    },
  };
}

function refuseParallelMode(env: Env): void {
  try {
    env.topSuite();
  } catch (cause) {
    throw withCause(
      new Error(
        "@unflake/bail cannot work in Jasmine's parallel mode, which hides each spec's result from helpers. Run without --parallel, or split the specs over several runs that share UNFLAKE_BAIL_DIR.",
      ),
      cause,
    );
  }
}
