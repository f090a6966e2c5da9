import { describeWork, ignoreOption } from '@unflake/lib-drivers/tracking';
import { plural } from '@unflake/lib-text';
import { formatDuration } from '@unflake/lib-time';
import type { Pending } from '@unflake/lib-tracker/protocol';
import type { Settings } from './options.ts';
import type { Tally } from './state.ts';

const MOST_LISTED = 5;

const seconds = (ms: number): string => `${(ms / 1000).toFixed(1)} s`;

/**
 * The lines that end a run. There are none for a run that took no step.
 * @param declare gives the config line that holds an option
 */
export function summary(
  tallies: Tally[],
  settings: Settings,
  declare: (option: string) => string,
): string {
  const sum = (field: Exclude<keyof Tally, 'unsettled'>): number =>
    tallies.reduce((total, tally) => total + tally[field], 0);
  if (sum('steps') === 0) return '';
  const lines = [
    `@unflake/steady waited for the page ${plural(sum('waits'), 'time')}, for ${seconds(sum('waited'))} in all.`,
  ];
  if (sum('slept') > 0) {
    const [slept, idle] = [seconds(sum('slept')), seconds(sum('idleSleep'))];
    lines.push(
      settings.skipsSleeps
        ? `It skipped ${idle} of the ${slept} of fixed sleeps.`
        : `Fixed sleeps took ${slept}. With sleeps: 'skip', the run would save ${idle}.`,
    );
  }
  const byKey = new Map(
    tallies.flatMap(({ unsettled }) =>
      unsettled.map((work): [string, Pending] => [work.key, work]),
    ),
  );
  const unsettled = [...byKey.values()].slice(0, MOST_LISTED);
  if (unsettled.length > 0) {
    lines.push(
      `This had not settled after ${formatDuration(settings.patience)}, so steps went ahead without it:`,
    );
    lines.push(...unsettled.map((work) => `  ${describeWork({ ...work, age: 0 })}`));
    if (byKey.size > unsettled.length) lines.push(`  and ${byKey.size - unsettled.length} more`);
    const option = ignoreOption(unsettled);
    lines.push(
      option
        ? `If a request is meant to stay open, declare it: ${declare(option)}`
        : `If it is only slow, allow more time: ${declare(`patience: ${2 * settings.patience}`)}`,
    );
  }
  return `\n${lines.join('\n')}\n`;
}
