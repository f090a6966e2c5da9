import { state } from './state.ts';

/**
 * Our waiting must not use up a test's own time. The test is lent one patience before its first
 * wait, since its deadline may fall within that wait, and is paid back after each.
 */
export function giveTimeBack(extend: (ms: number) => unknown): void {
  let hasLent = false;
  state().beforeWait = (): void => {
    if (!hasLent) extend(state().settings!.patience);
    hasLent = true;
  };
  state().afterWait = (ms) => void extend(Math.round(ms));
}
