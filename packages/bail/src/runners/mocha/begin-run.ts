import { Bail } from '../../core/bail.ts';
import { print } from '../../core/print.ts';
import { RunFolder } from '../../core/run-folder.ts';
import type { Mocha } from './api.ts';
import type { MochaRun } from './install.ts';

/** A run in one process, a parallel run's main process, or one file in one of its workers. */
export function beginRun(mocha: Mocha): MochaRun {
  if (mocha.isWorker) {
    const path = process.env.UNFLAKE_BAIL_RUN;
    const folder = path ? new RunFolder(path) : undefined;
    const bail = new Bail(folder);
    return {
      bail,
      end(events) {
        folder?.addTally(bail.tally());
        return events;
      },
    };
  }
  if (!mocha.options.parallel) {
    const bail = new Bail();
    return { bail, end: (failures) => conclude(bail.summary(), failures) };
  }
  const folder = RunFolder.open();
  // Only workers read it, so a run that a test starts is not drawn in.
  process.env.UNFLAKE_BAIL_RUN = folder.path;
  return { end: (failures) => conclude(folder.close(), failures) };
}

function conclude(summary: string | undefined, failures: unknown): unknown {
  if (summary === undefined) return failures;
  print(summary);
  return failures || 1;
}
