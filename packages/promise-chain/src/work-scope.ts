import { createAbortController, onWork, reportWork } from '@unflake/lib-time';

/** A signal of ours, with the work that was given it and has not really settled yet. */
export class WorkScope {
  private readonly controller = createAbortController();
  private readonly running = new Set<{ failures: readonly unknown[] }>();
  private onSettled: (() => void) | undefined;
  private readonly outer: AbortSignal | undefined;

  /** @param outer the caller's signal, whose owner waits for this work too */
  constructor(outer: AbortSignal | undefined) {
    this.outer = outer;
    onWork(this.signal, (work, failures) => this.add(work, failures));
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  get isBusy(): boolean {
    return this.running.size > 0;
  }

  /** The failed attempts of any `retry` that is under way. */
  get failures(): unknown[] {
    return [...this.running].flatMap(({ failures }) => failures);
  }

  abort(reason: unknown): void {
    this.controller.abort(reason);
  }

  add(work: Promise<unknown>, failures: readonly unknown[] = []): void {
    const entry = { failures };
    const remove = (): void => {
      this.running.delete(entry);
      if (!this.isBusy) this.onSettled?.();
    };
    this.running.add(entry);
    work.then(remove, remove);
    reportWork(this.outer, work, failures);
  }

  /** For one caller at a time. */
  async settled(): Promise<void> {
    // The end of one piece of work may well start the next, a few microtasks later.
    while (this.isBusy) await new Promise<void>((resolve) => (this.onSettled = resolve));
  }
}

/** Reports a call to its signal's owner. A rejection that nobody looks at stays unhandled. */
export function reported<T>(
  signal: AbortSignal | undefined,
  call: Promise<T>,
  failures?: readonly unknown[],
): Promise<T> {
  reportWork(signal, call, failures);
  return call.then();
}
