import { accessSync, constants, mkdirSync, writeFileSync } from 'node:fs';
import { constants as system } from 'node:os';
import { dirname, resolve } from 'node:path';
import { parseArguments, Refusal, USAGE } from './arguments.ts';
import { toAnnotations } from './report/github.ts';
import { toHtml } from './report/html.ts';
import { toReport } from './report/report.ts';
import { hideSecrets, shown } from './report/source.ts';
import { toText } from './report/text.ts';
import { reproduce } from './reproduce.ts';
import { search } from './search.ts';
import { Interrupted } from './suite.ts';

/** Now, and not after the suite has run several times. */
function requireWritable(file: string): void {
  try {
    mkdirSync(dirname(resolve(file)), { recursive: true });
    accessSync(dirname(resolve(file)), constants.W_OK);
  } catch (error) {
    throw new Refusal(
      shown(`The report cannot be written to ${file}: ${(error as Error).message}`),
    );
  }
}

async function main(): Promise<number> {
  const given = parseArguments(process.argv.slice(2));
  if (!given) return (process.stdout.write(USAGE), 0);
  const { command, json, html } = given;
  if (given.reproduce) return (await reproduce(command, given.reproduce)) ? 1 : 0;

  for (const file of [json, html]) if (file !== undefined) requireWritable(file);
  console.error(
    'unflake-races runs your suite several times: as it is, with a slow page, and with a quick one.',
  );
  const report = toReport(await search(command), command);
  console.log(toText(report));
  if (process.env.GITHUB_ACTIONS === 'true') console.log(toAnnotations(report));
  if (json !== undefined) writeFileSync(json, `${JSON.stringify(report, null, 2)}\n`);
  if (html !== undefined) writeFileSync(html, toHtml(report));
  return report.races.length > 0 ? 1 : 0;
}

main().then(
  (code) => (process.exitCode = code),
  (error: unknown) => {
    console.error(
      error instanceof Refusal || error instanceof Interrupted ? hideSecrets(error.message) : error,
    );
    process.exitCode = error instanceof Interrupted ? 128 + system.signals[error.signal] : 2;
  },
);
