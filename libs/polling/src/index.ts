export { explainFailure } from './explain.ts';
export type { Look, LookContext, YesLook } from './look.ts';
export { poll, type Outcome, type PollSettings } from './poll.ts';
export {
  parseInterval,
  resolveTiming,
  timeoutScale,
  type Timing,
  type TimingOptions,
} from './settings.ts';
export { hookOwnWaits, type OwnWait } from './own-wait.ts';
