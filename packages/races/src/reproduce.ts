import { quote } from '@unflake/lib-text';
import { Refusal, type Arguments } from './arguments.ts';
import { earlyStepOf } from './inquiry.ts';
import { groupPattern, literal, patternOf } from './picking.ts';
import { titleOf } from './records.ts';
import { isBrief, shown, whereIs } from './report/source.ts';
import { runSuite } from './suite.ts';

/** Runs one test once at one extreme, with the runner's own output. @returns whether it still races */
export async function reproduce(
  command: string[],
  { title, page, group }: NonNullable<Arguments['reproduce']>,
): Promise<boolean> {
  const pattern = `^${literal(title)}$`;
  const pick =
    group === undefined ? patternOf({ titles: title.split(' › ') }) : groupPattern(group);
  const plan = { experiments: {}, lessons: {}, pick, byTitle: { pattern, experiment: { page } } };
  const { outcomes } = await runSuite(command, plan);
  const own = [...outcomes.values()].filter(
    (test) => test.status !== 'skipped' && new RegExp(pattern).test(titleOf(test)),
  );
  if (own.length === 0)
    throw new Refusal(`The command ran no test with the title ${quote(title)}.`);

  const [undone] = own.flatMap(
    (test) => (test.status === 'passed' && earlyStepOf(test, isBrief)) || [],
  );
  const hasFailed = own.some(({ status }) => status === 'failed');
  const when = `when the page comes ${page === 'first' ? 'first' : 'last'}`;
  const verdict = undone
    ? `passes, but its check at ${whereIs(undone.place)} no longer holds once the page has finished`
    : `${hasFailed ? 'fails' : 'passes'} ${when}`;
  console.log(`\n${shown(`"${title}" ${verdict}.`)}`);
  return hasFailed || undone !== undefined;
}
