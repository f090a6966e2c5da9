// A page has one pointer and one focus, so two actions that overlap would spoil each other's input.
import { sharedMap } from '@unflake/lib-drivers';
import { TIMED_OUT, within } from '@unflake/lib-time';

/** One action's place in the queue for a page's input. */
export class Turn {
  private place: { reached: Promise<void>; leave(): void } | undefined;

  /**
   * Joins the queue, unless it is in it already. It keeps its place if the time runs out.
   * @returns whether the turn has come
   */
  async take(input: object, patience: number, signal?: AbortSignal): Promise<boolean> {
    if (!this.place) {
      const queues = sharedMap<Promise<void>>('action-queues');
      const reached = queues.get(input) ?? Promise.resolve();
      const left = new Promise<void>((leave) => (this.place = { reached, leave }));
      queues.set(
        input,
        reached.then(() => left),
      );
    }
    return (await within(this.place!.reached, patience, signal)) !== TIMED_OUT;
  }

  end(): void {
    this.place?.leave();
    this.place = undefined;
  }
}
