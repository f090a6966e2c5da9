import { quote } from '@unflake/lib-text';
import type { Experiment } from './records.ts';

/** Ends the command with exit code 2, and with no stack. */
export class Refusal extends Error {}

export const USAGE = `Usage: unflake-races [options] -- <command>

Runs a Protractor or Playwright Test suite with the page as slow and as quick as it
could be, and names the lines that race.

  --json <file>      Write the findings as JSON.
  --html <file>      Write one page with a timeline for each finding.
  --only <title>     With --page, run just this test once, to reproduce a finding.
  --page <pace>      How to pace the page then: last, reordered or first.
  --with <group>     Also run the other tests of this file or suite, plainly.
  --help             Show this text.

The exit code is 1 with findings, 0 without, and 2 if the suite could not be run.
`;

export interface Arguments {
  command: string[];
  json?: string;
  html?: string;
  reproduce?: { title: string; page: Experiment['page']; group?: string };
}

const OPTIONS = ['--json', '--html', '--only', '--page', '--with'];

/** @returns nothing if help was asked for */
export function parseArguments(given: string[]): Arguments | undefined {
  const rest = [...given];
  const values = new Map<string, string>();
  while (rest[0]?.startsWith('-')) {
    const arg = rest.shift()!;
    if (arg === '--') break;
    if (arg === '--help' || arg === '-h') return undefined;
    const [, name, inline] = /^([^=]*)(?:=([^]*))?$/.exec(arg)!;
    if (!OPTIONS.includes(name!))
      throw new Refusal(
        `There is no option ${quote(name!)}. Put -- before the command.\n\n${USAGE}`,
      );
    const value = inline ?? rest.shift();
    if (!value || value === '--') throw new Refusal(`${name} needs a value.`);
    values.set(name!, value);
  }
  if (rest.length === 0) throw new Refusal(`Give the command that runs your suite.\n\n${USAGE}`);

  const [json, html, title, page, group] = OPTIONS.map((name) => values.get(name));
  if ((title ?? page ?? group) === undefined) return { command: rest, json, html };
  if (title === undefined || page === undefined)
    throw new Refusal('To reproduce a finding, give both --only and --page.');
  if (page !== 'last' && page !== 'reordered' && page !== 'first')
    throw new Refusal(`--page must be last, reordered or first, but got ${quote(page)}.`);
  if (json ?? html)
    throw new Refusal(
      '--only runs one test and writes no report, so it takes no --json or --html.',
    );
  return { command: rest, reproduce: { title, page, group } };
}
