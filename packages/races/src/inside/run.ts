// This run's plan and folder, as a process of the runner sees them.
import { RunFolder } from '@unflake/lib-runners';
import { userFrames } from '@unflake/lib-steps';
import { withoutColours } from '../colours.ts';
import {
  RUN_FOLDER,
  titleOf,
  type Entry,
  type Experiment,
  type Plan,
  type TestResult,
} from '../records.ts';

export const NAME = 'unflake-races';

export const folder: RunFolder<Entry> = new RunFolder(process.env[RUN_FOLDER]!);

export const plan: Plan = JSON.parse(folder.read('plan')!) as Plan;

/** In a run that is plain throughout, the page and the driver are left wholly alone. */
export const isPaced: boolean =
  plan.byTitle !== undefined ||
  Object.values(plan.experiments).some(({ page }) => page !== 'plain');

export type Test = Pick<TestResult, 'id' | 'titles'>;

export function experimentFor(test: Test): Experiment {
  const { byTitle, experiments } = plan;
  if (byTitle && new RegExp(byTitle.pattern).test(titleOf(test))) return byTitle.experiment;
  return experiments[test.id] ?? { page: 'plain' };
}

export function errorOf({
  message = '',
  stack,
}: {
  message?: string;
  stack?: string;
}): TestResult['error'] {
  return {
    message: withoutColours(String(message)).slice(0, 2000),
    frames: userFrames(stack),
  };
}

/** Tells the command why this runner cannot be followed. */
export function orRefuse(follow: () => void): void {
  try {
    follow();
  } catch (error) {
    folder.put({ refused: (error as Error).message });
    throw error;
  }
}
