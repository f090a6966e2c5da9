import { PAGE_TIME_SHARE, type Answer, type ReadReply, type Watch } from '../protocol.ts';
import { after } from '../timer.ts';

// Catches what mutates no DOM that we observe: values, transitions, shadow roots and frames.
const RECHECK_EVERY = 20;
// What the page pays to record one mutation for us, in milliseconds.
const COST_OF_RECORD = 0.002;
// Once mutations have cost this much, the page is a busy one, and the timer alone serves better.
const MOST_SPENT_ON_MUTATIONS = 2;

/** Reads again and again, until the answers change, the time is up or the budget is spent. */
export function watch(
  readAll: () => Answer[],
  { known, duration, budget, wakeOnMutation }: Watch,
): Promise<ReadReply> {
  return new Promise((resolve) => {
    const start = performance.now();
    let spent = 0;
    let spentOnMutations = 0;

    const finish = (answers: string): void => {
      observer.disconnect();
      clearInterval(recheck);
      cancelTimer();
      removeEventListener('pagehide', leave);
      resolve({ answers: answers === known ? null : answers, spent });
    };
    const check = (isLast: boolean): void => {
      const before = performance.now();
      const answers = JSON.stringify(readAll());
      const end = performance.now();
      spent += end - before;
      const isOverBudget = spent > budget + (end - start) * PAGE_TIME_SHARE;
      if (isLast || isOverBudget || answers !== known) finish(answers);
    };
    const leave = (): void => {
      finish(JSON.stringify(readAll().map(() => ({ unknown: 'the page is navigating' }))));
    };

    const observer = new MutationObserver((records) => {
      const before = spent;
      spent += records.length * COST_OF_RECORD;
      check(wakeOnMutation);
      spentOnMutations += spent - before;
      if (spentOnMutations > MOST_SPENT_ON_MUTATIONS) observer.disconnect();
    });
    const everything = { subtree: true, childList: true, attributes: true, characterData: true };
    observer.observe(document, everything);
    const recheck = setInterval(() => check(false), RECHECK_EVERY);
    const cancelTimer = after(duration, () => check(true));
    addEventListener('pagehide', leave);
    check(false);
  });
}
