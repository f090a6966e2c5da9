import { clearTimeout, setTimeout } from 'node:timers';
import { causeOf } from '../../errors.ts';
import { ignoreError, isConnectionLost, type Channel, type Driver } from '../driver.ts';
import type { Opened } from './openers.ts';

/** A connection that we have opened, and must close. */
export type Kept = Omit<Opened, 'connection'> & Pick<Driver, 'withChannel'>;

/** Long enough to span the pause between reads, and short enough not to hold up DROP DATABASE. */
const IDLE_MS = 1000;

/** Opens a connection for each read that runs at one time, and keeps it briefly for the next. */
export class Keeper implements Driver {
  private readonly all = new Set<Kept>();
  private readonly idle = new Map<Kept, NodeJS.Timeout>();
  private isClosed = false;

  constructor(private readonly open: () => Promise<Kept>) {}

  readonly withChannel: Driver['withChannel'] = async (work) => {
    const [kept] = this.idle.keys();
    if (kept) {
      try {
        return await this.use(kept, work);
      } catch (error) {
        // The server may have ended it while it was idle.
        if (!isConnectionLost(causeOf(error))) throw error;
      }
    }
    return this.use(await this.connect(), work);
  };

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.all].map((opened) => this.end(opened)));
  }

  private async connect(): Promise<Kept> {
    const opened = this.isClosed ? undefined : await this.open();
    if (opened) this.all.add(opened);
    if (opened && !this.isClosed) return opened;
    await this.close();
    throw new Error('close() has been called.');
  }

  private async use<T>(opened: Kept, work: (channel: Channel) => Promise<T>): Promise<T> {
    this.wake(opened);
    try {
      const result = await opened.withChannel((channel) =>
        work({ ...channel, withTwin: this.withChannel, abandon: () => void this.end(opened) }),
      );
      if (opened.mayIdle && this.all.has(opened)) {
        this.idle.set(opened, setTimeout(() => void this.end(opened), IDLE_MS).unref());
      }
      return result;
    } finally {
      if (!this.idle.has(opened)) await this.end(opened);
    }
  }

  private wake(opened: Kept): void {
    clearTimeout(this.idle.get(opened));
    this.idle.delete(opened);
  }

  private async end(opened: Kept): Promise<void> {
    this.wake(opened);
    if (!this.all.delete(opened)) return;
    await Promise.resolve(opened.close()).catch(ignoreError);
  }
}
