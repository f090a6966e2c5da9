import { GROUP_TAGS } from '@unflake/lib-runners';
import type { Bail } from '../../core/bail.ts';
import { watchCall } from '../../core/watch-call.ts';
import { registry } from '../../registry.ts';
import type { Cucumber, HookArgument, Pickle } from './api.ts';

// PENDING is missing, because a hook cannot know whether the run is strict.
const FAILING = ['FAILED', 'UNDEFINED', 'AMBIGUOUS'];
const HOOK = { name: '@unflake/bail' };

/** Cucumber runs the first `Before` first, and the first `After` last. */
export function installInCucumber(
  { Before, After }: Cucumber,
  bail: Bail,
  onSkip?: () => void,
): void {
  let scenario:
    { id: string; name: string; groups: string[]; skipReason: string | undefined } | undefined;
  /** The critical steps and hooks of this attempt that have failed, or have not ended. */
  let faults: Set<object> | undefined;

  Before(HOOK, function ({ pickle, gherkinDocument }) {
    faults = new Set();
    // A retry is never skipped, or the failure before it would be lost.
    if (scenario?.id !== pickle.id) {
      const name = nameOf({ pickle, gherkinDocument });
      const groups = groupsOf(pickle, bail);
      scenario = { id: pickle.id, name, groups, skipReason: bail.reasonToSkip(groups) };
      if (scenario.skipReason !== undefined) {
        bail.countSkip(scenario.skipReason);
        onSkip?.();
      }
    }
    const { name, groups: suites, skipReason } = scenario;
    if (skipReason === undefined) {
      const failure = { name, critical: hasCriticalTag(pickle), errors: [], suites };
      bail.stopIfKilled(scenario, bail.stopsAfter(failure));
      return undefined;
    }
    this.log?.(skipReason);
    return 'skipped';
  });

  After(HOOK, (about) => {
    const { pickle, result, willBeRetried } = about;
    const criticalStepFailed = Boolean(faults?.size);
    faults = undefined;
    bail.survived();
    const wasSkipped = scenario?.id === pickle.id && scenario.skipReason !== undefined;
    if (wasSkipped || willBeRetried || !FAILING.includes(result?.status ?? '')) return;
    bail.failed({
      name: nameOf(about),
      critical: criticalStepFailed || hasCriticalTag(pickle),
      errors: [errorOf(about)],
      suites: groupsOf(pickle, bail),
    });
  });

  registry().adapter = {
    callCritical(body, self, args) {
      const open = faults;
      const call = {};
      open?.add(call);
      if (open && scenario) bail.criticalStarts(call, scenario.name, scenario.groups);
      return watchCall(body, self, args, (passed) => {
        bail.survived(call);
        if (passed) open?.delete(call);
        else if (!open) bail.failed({ name: 'a hook', critical: true, errors: [], suites: [] });
      });
    },
    isRunning: () => false,
    stopOnFailure({ only }) {
      throw new Error(
        `Under Cucumber, tag the feature with ${GROUP_TAGS[only ?? 'any']} instead of calling stopOnFailure().`,
      );
    },
  };
}

function nameOf({
  pickle,
  gherkinDocument,
}: Pick<HookArgument, 'pickle' | 'gherkinDocument'>): string {
  return `${gherkinDocument.feature?.name} > ${pickle.name}`;
}

function hasCriticalTag({ tags }: Pickle): boolean {
  return tags.some(({ name }) => name === '@critical');
}

/** Each tag has an id of its own, which is the same in every worker. */
function groupsOf({ tags }: Pickle, bail: Bail): string[] {
  return tags.flatMap(({ name, astNodeId }) => {
    if (name !== GROUP_TAGS.any && name !== GROUP_TAGS.critical) return [];
    bail.addGroup(astNodeId, name === GROUP_TAGS.critical ? { only: 'critical' } : {});
    return [astNodeId];
  });
}

function errorOf({ error, result }: HookArgument): unknown {
  if (error) return error;
  const { status = '', message = status, exception } = result ?? {};
  return Object.assign(new Error(exception?.message ?? message), {
    name: exception?.type ?? 'Error',
    stack: message,
  });
}
