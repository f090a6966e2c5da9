import { digest, type RunFolder } from '@unflake/lib-runners';
import { quote } from '@unflake/lib-text';

export interface StopOnFailureOptions {
  /**
   * With `'critical'`, a critical failure in the group skips the rest of the group instead of the
   * rest of the run, and an ordinary failure skips nothing.
   */
  only?: 'critical';
}

/** A suite is the runner's own object, or a name if its tests may run in several processes. */
export type Suite = object | string;

export interface GroupStop {
  suite: Suite;
  reason: string;
}

interface Group {
  stopsOnAnyFailure: boolean;
  containsCriticalFailures: boolean;
  reason?: string;
}

/** The suites that `stopOnFailure` has marked, and which of them have stopped. */
export class Groups {
  private readonly groups = new Map<Suite, Group>();

  constructor(private readonly folder: RunFolder | undefined) {}

  add(suite: Suite, { only }: StopOnFailureOptions): void {
    const group = this.groups.get(suite) ?? {
      stopsOnAnyFailure: false,
      containsCriticalFailures: false,
    };
    group[only === 'critical' ? 'containsCriticalFailures' : 'stopsOnAnyFailure'] = true;
    this.groups.set(suite, group);
  }

  /**
   * Finds the groups that a failure stops. A critical failure is contained, and so does not stop
   * the run, if a group around it has `only: 'critical'`.
   */
  stoppedBy(
    name: string,
    critical: boolean,
    suites: readonly Suite[],
  ): { stops: GroupStop[]; contained: boolean } {
    const stops: GroupStop[] = [];
    let contained = false;
    for (const suite of [...suites].reverse()) {
      const group = this.groups.get(suite);
      if (!group) continue;
      const contains: boolean = critical && !contained && group.containsCriticalFailures;
      if (!contains && !group.stopsOnAnyFailure) continue;
      contained ||= contains;
      const reason = `Group stopped by the ${contains ? 'critical ' : ''}failure of ${quote(name)}`;
      stops.push({ suite, reason });
    }
    return { stops, contained };
  }

  stop({ suite, reason }: GroupStop): void {
    const group = this.groups.get(suite);
    if (group) group.reason ??= reason;
    if (typeof suite === 'string') this.folder?.write(noteOf(suite), reason);
  }

  reasonToSkip(suites: readonly Suite[]): string | undefined {
    for (const suite of suites) {
      const group = this.groups.get(suite);
      if (group && typeof suite === 'string') group.reason ??= this.folder?.read(noteOf(suite));
      if (group?.reason !== undefined) return group.reason;
    }
    return undefined;
  }
}

function noteOf(suite: string): string {
  return `group-${digest(suite)}`;
}
