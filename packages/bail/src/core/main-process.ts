import { RunFolder } from '@unflake/lib-runners';
import { summaryOf } from './bail.ts';
import { print } from './print.ts';
import { sharedStopFile } from './shared-stop.ts';
import type { Tally } from './summary.ts';

// For runners that load us in their main process, but tell us nothing there. Their workers inherit
// the environment, and the run ends when the process does.

const OPEN = Symbol.for('unflake.bail.run');
const shared = globalThis as { [OPEN]?: RunFolder<Tally> };

/** Call it in the main process, before any worker starts. A second call does nothing. */
export function openRun(): void {
  if (shared[OPEN]) return;
  // A bad UNFLAKE_BAIL_DIR fails once here, and not in every worker.
  sharedStopFile();
  openFolder();
  process.once('exit', (code) => {
    if (closeFolder() && !code && !process.exitCode) process.exitCode = 1;
  });
}

/** In watch mode, where the process outlives the run. */
export function startNextRun(): void {
  closeFolder();
  openFolder();
}

/** Only a worker may ask, so that a run that a test starts is not drawn in. */
export function inheritedFolder(): RunFolder<Tally> | undefined {
  const path = process.env.UNFLAKE_BAIL_RUN;
  return path ? new RunFolder(path) : undefined;
}

function openFolder(): void {
  shared[OPEN] = RunFolder.open('bail');
  process.env.UNFLAKE_BAIL_RUN = shared[OPEN].path;
}

/** @returns whether anything was stopped */
function closeFolder(): boolean {
  const summary = shared[OPEN]?.close(summaryOf);
  if (summary !== undefined) print(summary);
  return summary !== undefined;
}
