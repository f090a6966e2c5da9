import { now } from '@unflake/lib-time';
import { PAGE_TIME_SHARE } from '../page/protocol.ts';

const BURST = 30;
const LONGEST_REST = 2000;

/** The milliseconds of work that a wait may still ask of the page. It refills as time passes. */
export class PageBudget {
  private balance = BURST;
  private updatedAt = now();

  left(): number {
    const time = now();
    this.balance = Math.min(BURST, this.balance + (time - this.updatedAt) * PAGE_TIME_SHARE);
    this.updatedAt = time;
    return this.balance;
  }

  spend(ms: number): void {
    this.balance = Math.max(this.left() - ms, -LONGEST_REST * PAGE_TIME_SHARE);
  }

  /** How long to leave the page alone until the debt is paid. */
  restNeeded(): number {
    return Math.max(0, -this.left() / PAGE_TIME_SHARE);
  }
}
