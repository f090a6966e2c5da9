import { within } from '@unflake/lib-time';
import { ignoreError } from '../drivers/driver.ts';

/** Cancelling needs a second connection, which a busy pool may never lend. */
const LONGEST_CANCEL = 1000;

/** Stops the reads of one `database()` that are given up, so that the server does not go on with them. */
export class RunningReads {
  private readonly stoppers = new Set<() => void>();
  private readonly stopping = new Set<Promise<unknown>>();

  /**
   * Registers a read. `stop` stops it, and `forget` is for its end.
   * @param afterwards runs once `cancel` has ended, or has had its time
   */
  add(
    cancel: () => Promise<void>,
    afterwards: () => void,
  ): { stop: () => void; forget: () => void } {
    const stop = (): void => {
      if (!this.stoppers.delete(stop)) return;
      const work: Promise<unknown> = within(cancel(), LONGEST_CANCEL)
        .catch(ignoreError)
        .then(afterwards)
        .finally(() => this.stopping.delete(work));
      this.stopping.add(work);
    };
    this.stoppers.add(stop);
    return { stop, forget: () => void this.stoppers.delete(stop) };
  }

  stopAll(): Promise<void> {
    for (const stop of this.stoppers) stop();
    return this.stopped();
  }

  /** Resolves once the reads that were given up so far have been stopped. */
  async stopped(): Promise<void> {
    await Promise.all(this.stopping);
  }
}
