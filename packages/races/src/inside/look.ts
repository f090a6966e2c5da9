import { lessons } from '@unflake/lib-drivers/tracking';
import type { StepPage } from '@unflake/lib-steps';
import { TIMED_OUT, within } from '@unflake/lib-time';
import type { Question } from '@unflake/lib-tracker/protocol';

// A page that shows a dialog, or is being left, may never answer.
const TIME_TO_ANSWER = 1500;

export const question = (): Question => ({
  ignoreRequests: [],
  lessons: lessons(),
  isUnobtrusive: true,
});

/** @returns nothing if the page cannot be asked now. The test's own step will meet the same trouble. */
export async function ask<T>(page: StepPage, expression: string): Promise<T | undefined> {
  if (await page.hasDialog?.()) return undefined;
  const answer = await within(
    page.evaluate(expression).catch(() => undefined),
    TIME_TO_ANSWER,
  );
  return answer === TIMED_OUT || answer === null ? undefined : (answer as T);
}
