import { adopt } from '../adopt.ts';

/** Collects failures while it is open. Afterwards, its `expect` throws like any other. */
export class SoftBlock {
  open = true;
  readonly failures: unknown[] = [];
  readonly running: Set<Promise<unknown>> = new Set();
  /** What was thrown and is no failure of ours, such as a TypeError in the block. */
  readonly thrown: Set<unknown> = new Set();

  /** The block waits for its async assertions, so none is lost for want of an `await`. */
  track<T>(assertion: Promise<T>): Promise<T> {
    const ended: Promise<unknown> = adopt(assertion)
      .catch((error: unknown) => {
        if (!this.open) throw error;
        this.thrown.add(error);
      })
      .finally(() => this.running.delete(ended));
    this.running.add(ended);
    return assertion;
  }
}
