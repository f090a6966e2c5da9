import { randomBytes } from 'node:crypto';
import type { Query } from '../page/protocol.ts';
import type { Probe } from './probe.ts';

/** Makes the id under which a wait or an action keeps its state in the page. */
export function newId(): string {
  return randomBytes(8).toString('hex');
}

/** The page remembers which elements each probe matched before an action. */
export class Baselines {
  /** Until this is set, each reading replaces the stored elements. */
  areTaken = false;

  constructor(
    private readonly waitId: string,
    private readonly probes: readonly Probe[],
  ) {}

  of(probe: Probe): Query['baseline'] {
    return { key: `${this.waitId}:${this.probes.indexOf(probe)}`, isTaken: this.areTaken };
  }
}
