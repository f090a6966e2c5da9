import { randomBytes } from 'node:crypto';
import type { Query } from '../page/protocol.ts';
import type { Probe } from './probe.ts';

/** Names what a wait or an action keeps in the page. */
export function newId(): string {
  return randomBytes(8).toString('hex');
}

/** The page remembers which elements each probe matched before an action. */
export class Baselines {
  /** Until then, each reading replaces them. */
  areTaken = false;

  constructor(
    private readonly waitId: string,
    private readonly probes: readonly Probe[],
  ) {}

  of(probe: Probe): Query['baseline'] {
    return { key: `${this.waitId}:${this.probes.indexOf(probe)}`, isTaken: this.areTaken };
  }
}
