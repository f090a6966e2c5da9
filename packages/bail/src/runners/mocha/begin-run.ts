import { RunFolder } from '@unflake/lib-runners';
import { Bail, summaryOf } from '../../core/bail.ts';
import { inheritedFolder } from '../../core/main-process.ts';
import { print } from '../../core/print.ts';
import type { Tally } from '../../core/summary.ts';
import type { Mocha } from './api.ts';
import type { MochaRun } from './install.ts';

/** A run in one process, a parallel run's main process, or one file in one of its workers. */
export function beginRun(mocha: Mocha): MochaRun {
  if (mocha.isWorker) {
    const bail = new Bail(inheritedFolder());
    return {
      bail,
      end(events) {
        bail.shareTally();
        return events;
      },
    };
  }
  if (!mocha.options.parallel) {
    const bail = new Bail();
    // A test or a hook may call process.exit, and then the run never ends.
    const onEarlyExit = (code: number): void => {
      if (conclude(bail.summary(), code) !== code) process.exitCode = 1;
    };
    process.once('exit', onEarlyExit);
    return {
      bail,
      end(failures) {
        process.off('exit', onEarlyExit);
        return conclude(bail.summary(), failures);
      },
    };
  }
  const folder = RunFolder.open<Tally>('bail');
  process.env.UNFLAKE_BAIL_RUN = folder.path;
  return { end: (failures) => conclude(folder.close(summaryOf), failures) };
}

function conclude(summary: string | undefined, failures: unknown): unknown {
  if (summary === undefined) return failures;
  print(summary);
  return failures || 1;
}
