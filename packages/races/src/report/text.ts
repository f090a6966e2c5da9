import { plural } from '@unflake/lib-text';
import type { Aside, Finding, Report } from './report.ts';
import { shown } from './source.ts';

export const ASIDES = {
  failing: 'These tests fail as they are, so they were not searched for races',
  unstable: 'The plain runs of these tests disagree',
  unconfirmed:
    'These tests failed with a slow or a quick page, but no line was proven to be the cause',
} as const;

export const nameOf = ({ test, project }: Omit<Aside, 'error'>): string =>
  project ? `[${project}] ${test}` : test;

function linesOf(finding: Finding): string[] {
  const { kind, file, line, code, via, explanation, advice, reproduce } = finding;
  return [
    `${kind}  ${nameOf(finding)}      ${file}:${line}`,
    `  ${line} |   ${code}`,
    ...(via ? [`  It calls ${via.file}:${via.line}:   ${via.code}`] : []),
    ...[...explanation, advice, `Reproduce: ${reproduce}`].map((sentence) => `  ${sentence}`),
  ];
}

export function conclusionOf({ races, accepted, tests, runs }: Report): string {
  const found = races.length === 0 ? 'no race' : plural(races.length, 'race');
  const known =
    accepted.length > 0
      ? ` Comments accept ${accepted.length}${races.length > 0 ? ' more' : ''}.`
      : '';
  return `Found ${found} in ${plural(tests, 'test')}, with ${plural(runs, 'run')}.${known}`;
}

export function toText(report: Report): string {
  const asides = (Object.keys(ASIDES) as (keyof typeof ASIDES)[])
    .filter((name) => report[name].length > 0)
    .map((name) => [
      `${ASIDES[name]}:`,
      ...report[name].map((aside) => `  ${nameOf(aside)}: ${aside.error}`),
    ]);
  const blocks = [...report.races.map(linesOf), ...asides, [conclusionOf(report)]];
  return blocks.map((lines) => `\n${lines.map(shown).join('\n')}`).join('\n');
}
