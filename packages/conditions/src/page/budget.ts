/** Milliseconds of work that may still be asked of the page. It refills as time passes. */
export class Budget {
  private balance: number;
  private updatedAt: number;

  /**
   * @param limits `share` is of the page's time, `burst` is the most that can be saved up, and
   * `longestRest` bounds the time that a debt takes to pay
   */
  constructor(
    private readonly now: () => number,
    private readonly limits: { share: number; burst: number; longestRest?: number },
  ) {
    this.balance = limits.burst;
    this.updatedAt = now();
  }

  left(): number {
    const { share, burst } = this.limits;
    const time = this.now();
    this.balance = Math.min(burst, this.balance + (time - this.updatedAt) * share);
    this.updatedAt = time;
    return this.balance;
  }

  spend(ms: number): void {
    const { share, longestRest = Infinity } = this.limits;
    this.balance = Math.max(this.left() - ms, -longestRest * share);
  }

  /** How long to leave the page alone until the debt is paid. */
  restNeeded(): number {
    return Math.max(0, -this.left() / this.limits.share);
  }
}
