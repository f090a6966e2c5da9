import type { Member } from '@unflake/lib-runners';
import type { Failure, Summary } from '../../core/summary.ts';
import type { Plan } from './plan.ts';

export interface ShardFacts {
  startedAt: number;
  /** Missing if its browser never started. */
  plan?: Pick<Plan, 'file' | 'capability'>;
  /** Missing if it did not get to the end of its tests. */
  summary?: Summary;
}

export function combine(records: readonly Member<ShardFacts>[], endedAt: number): Summary {
  const summaries = records.flatMap((record) => record.summary ?? []);
  const sum = (key: 'passed' | 'skipped' | 'notRun'): number =>
    summaries.reduce((total, summary) => total + summary[key], 0);
  // A shard that broke off may have held any number, and it fails the run anyway.
  const unmatched = (summaries[0]?.unmatched ?? []).filter((number) =>
    records.every((record) => record.summary?.unmatched.includes(number)),
  );
  return {
    passed: sum('passed'),
    skipped: sum('skipped'),
    notRun: sum('notRun'),
    failures: gather(records, (record) => record.summary?.failures ?? [brokeOff(record)]),
    flaky: gather(records, (record) => record.summary?.flaky ?? []),
    countsFlakyApart: false,
    unmatched,
    notes: [
      ...new Set(summaries.flatMap((summary) => summary.notes)),
      `All ${records.length} shards together:`,
    ],
    elapsed: endedAt - Math.min(...records.map((record) => record.startedAt)),
  };
}

/** Adds the capability to each heading, if the run has several. */
function gather(
  records: readonly Member<ShardFacts>[],
  failuresOf: (record: Member<ShardFacts>) => Failure[],
): Failure[] {
  const all = records.flatMap((record) => {
    const suffix = record.plan?.capability ? ` [${record.plan.capability}]` : '';
    return failuresOf(record).map((failure) => ({ ...failure, heading: failure.heading + suffix }));
  });
  return all.sort((a, b) => (a.heading < b.heading ? -1 : 1));
}

function brokeOff({ pid, plan }: Member<ShardFacts>): Failure {
  return {
    parts: [],
    heading: plan?.file?.title ?? `The shard with PID ${pid}`,
    lines: ['This shard ended before its tests did, so they are not counted. See its output.'],
    outsideTest: true,
  };
}
