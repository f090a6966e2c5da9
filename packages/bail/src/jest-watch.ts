import { startNextRun } from './core/main-process.ts';

/** A watch plugin, so that a stop ends with the run that raised it. */
export default class BailWatchPlugin {
  apply(hooks: { onTestRunComplete(listener: () => void): void }): void {
    hooks.onTestRunComplete(startNextRun);
  }
}
