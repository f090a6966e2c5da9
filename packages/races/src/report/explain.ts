// A race in sentences.
import { formatDuration } from '@unflake/lib-time';
import type { Pending } from '@unflake/lib-tracker/protocol';
import type { Race } from '../inquiry.ts';
import { TYPING, type StepRecord } from '../records.ts';
import { lineAt, whereIs } from './source.ts';

// A job is seen to begin a little after the step that began it, by another clock.
const SLACK = 30;

/** The driver's name for a step, in plain words. */
export function nounOf({ kind, name }: StepRecord): string {
  if (kind === 'navigation') return 'page load';
  if (kind !== 'action') return kind === 'absence' ? 'check' : kind;
  if (/click|tap/i.test(name)) return 'click';
  return TYPING.test(name) ? 'typing' : 'action';
}

/** The work that matters most: an exchange before a timer, and what an action began before the rest. */
function mainWorkOf({ pending }: StepRecord): Pending {
  const weight = ({ kind, cause }: Pending): number =>
    (kind === 'request' || kind === 'message' ? 2 : 0) + (cause === 'the page load' ? 0 : 1);
  return [...pending].sort((a, b) => weight(b) - weight(a))[0]!;
}

export function explain({ kind, step, outcome }: Race): string[] {
  const work = mainWorkOf(step);
  const earlier = outcome.steps.filter(({ start }) => start < step.start).reverse();
  const at = ({ place }: StepRecord): string =>
    place.file === step.place.file ? `on line ${place.line}` : `at ${whereIs(place)}`;
  const kinds =
    work.cause === 'the page load' ? ['navigation'] : ['action', 'navigation', 'script'];
  const starter = earlier.find(
    (one) => kinds.includes(one.kind) && one.start <= step.lookedAt - work.age + SLACK,
  );
  const started = starter ? ` The ${nounOf(starter)} ${at(starter)} started it.` : '';
  const noun = /^[A-Z]+ /.test(work.what) ? 'request' : 'work';

  if (kind === 'early') {
    const ending = step.isUndone
      ? 'The page then takes back what it saw'
      : 'It passes only because the page has not finished';
    return [
      `This check passes while ${work.what} is pending.${started}`,
      `${ending}: once that ${noun} has ended, the check fails.`,
    ];
  }
  if (step.missedTimeout) {
    return [
      `This waits for only ${formatDuration(step.missedTimeout)}, while ${work.what} is pending.${started}`,
      `It fails whenever that ${noun} takes longer.`,
    ];
  }
  // Over WebDriver, an action that finds no element ends as a read.
  const isAction = /\.(click|sendKeys|clear)\(/.test(lineAt(step.via ?? step.place));
  const doings = {
    action: 'acts',
    navigation: 'leaves the page',
    absence: 'passes',
    read: isAction ? 'acts' : undefined,
  };
  const doing = doings[step.kind as keyof typeof doings] ?? 'reads once,';
  const sleep = earlier.find((one) => one.kind === 'sleep' && one.start >= (starter?.start ?? 0));
  const margin = sleep
    ? `outlasts the ${formatDuration(sleep.sleep!)} sleep ${at(sleep)}`
    : 'has not ended by then';
  const failure = outcome.error?.frames.find(({ file }) => file === step.place.file);
  const subject =
    failure && failure.line > step.place.line ? `Line ${failure.line} fails` : 'It fails';
  return [
    `This ${doing} while ${work.what} is pending.${started}`,
    `${subject} whenever that ${noun} ${margin}.`,
  ];
}
