// The findings as plain data. It is what --json writes, and what every other output is made from.
import type { PendingWork } from '@unflake/lib-tracker/protocol';
import type { Race } from '../inquiry.ts';
import { titleOf, type Outcome, type Place } from '../records.ts';
import type { Search } from '../search.ts';
import { adviceFor } from './advice.ts';
import { explain } from './explain.ts';
import { hideSecrets, isAccepted, lineAt, pathOf } from './source.ts';
import { timelineOf, type Timeline } from './timeline.ts';

export interface Line extends Place {
  code: string;
}

export interface Finding extends Line {
  test: string;
  project?: string;
  kind: Race['kind'];
  /** The line in a page object or helper that made the call. */
  via?: Line;
  explanation: string[];
  advice: string;
  reproduce: string;
  pending: PendingWork[];
  timeline: Timeline;
}

export interface Aside {
  test: string;
  project?: string;
  error: string;
}

export interface Report {
  races: Finding[];
  accepted: Finding[];
  failing: Aside[];
  unstable: Aside[];
  unconfirmed: Aside[];
  tests: number;
  runs: number;
}

const LONGEST_LINE = 300;

function lineOf(place: Place): Line {
  return {
    file: pathOf(place.file),
    line: place.line,
    code: hideSecrets(lineAt(place).trim()).slice(0, LONGEST_LINE),
  };
}

/** For a POSIX shell. */
function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replace(/'/g, `'\\''`)}'`;
}

function reproduceCommand({ outcome, trial }: Race, command: string[]): string {
  // `--only` takes an ellipsis for any text, so a title need not carry what a terminal would obey.
  const title = hideSecrets(titleOf(outcome)).replace(/(?! )[\p{C}\p{Z}]+/gu, '…');
  const group = trial.withGroup ? ['--with', outcome.group] : [];
  const words = [
    'npx',
    'unflake-races',
    '--only',
    title,
    '--page',
    trial.page,
    ...group,
    '--',
    ...command.map(hideSecrets),
  ];
  return words.map(shellWord).join(' ');
}

export function toReport({ runner, runs, verdicts }: Search, command: string[]): Report {
  const hasProjects = new Set(verdicts.map(({ test }) => test.project)).size > 1;
  const nameOf = (test: Outcome): Pick<Aside, 'test' | 'project'> => ({
    test: hideSecrets(titleOf(test)),
    project: hasProjects ? test.project : undefined,
  });
  const toFinding = (race: Race): Finding => ({
    ...nameOf(race.outcome),
    ...lineOf(race.step.place),
    kind: race.kind,
    via: race.step.via && lineOf(race.step.via),
    explanation: explain(race),
    advice: adviceFor(race, lineOf(race.step.place).code, runner),
    reproduce: reproduceCommand(race, command),
    pending: race.step.pending.map(({ kind, what, age, cause, source, url }) => ({
      kind,
      what,
      age,
      cause,
      source,
      url,
    })),
    timeline: timelineOf(race),
  });
  const races = verdicts
    .flatMap(({ verdict }) => (verdict.is === 'racing' ? verdict.race : []))
    .sort(
      ({ step: a }, { step: b }) =>
        a.place.file.localeCompare(b.place.file) || a.place.line - b.place.line,
    );
  const aside = (is: 'failing' | 'unstable' | 'unconfirmed'): Aside[] =>
    verdicts
      .flatMap(({ verdict }) => (verdict.is === is ? verdict.outcome : []))
      .map((outcome) => ({
        ...nameOf(outcome),
        error: hideSecrets(outcome.error?.message.trim().split('\n')[0] ?? ''),
      }))
      .sort((a, b) => a.test.localeCompare(b.test));
  return {
    races: races.filter(({ step }) => !isAccepted(step)).map(toFinding),
    accepted: races.filter(({ step }) => isAccepted(step)).map(toFinding),
    failing: aside('failing'),
    unstable: aside('unstable'),
    unconfirmed: aside('unconfirmed'),
    tests: verdicts.length,
    runs,
  };
}
