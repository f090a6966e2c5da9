import { captureCallSite, plural, type CallSite } from '@unflake/lib-text';
import { assertionError, lineOf } from '../messages/assertion-error.ts';
import { list } from '../messages/list.ts';

/** An expectation that the test still has to finish. */
export interface Ticket {
  site: CallSite;
  problem: string;
  /** Stops its work, so that it cannot fail a later test. */
  abandon?: () => void;
}

const LEFTOVERS_SHOWN = 20;
const KEY = Symbol.for('@unflake/expect-lite.guard');

// Shared, so that a guard from the CommonJS build sees expectations from the ESM build.
const shared = ((globalThis as { [KEY]?: { open?: Set<Ticket> } })[KEY] ??= {});

/** Call it inside the public function `entry`. Without a guard, it costs nothing. */
export function openTicket(entry: (...args: never[]) => unknown): Ticket | undefined {
  if (!shared.open) return undefined;
  const ticket = { site: captureCallSite(entry), problem: 'no matcher was called' };
  shared.open.add(ticket);
  return ticket;
}

export function reopenTicket(ticket: Ticket): void {
  shared.open?.add(ticket);
}

export function closeTicket(ticket: Ticket): void {
  shared.open?.delete(ticket);
}

/** `await` skips the `then` of a native promise, but not that of a subclass. */
class Watched<T> extends Promise<T> {
  onThen: (() => void) | undefined;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  override then<A = T, B = never>(
    onValue?: ((value: T) => A | PromiseLike<A>) | null,
    onError?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.onThen?.();
    return super.then(onValue, onError);
  }
}

/** Keeps a ticket open until the assertion has been awaited and has ended. */
export function watch<T>(work: Promise<T>, site: CallSite, stop?: () => void): Promise<T> {
  const { open } = shared;
  if (!open) return work;
  const watched = new Watched<T>((resolve, reject) => void work.then(resolve, reject));
  const ticket: Ticket = {
    site,
    problem: 'the assertion was not awaited',
    abandon() {
      watched.catch(() => {});
      stop?.();
    },
  };
  let awaited = false;
  let ended = false;
  const end = (): void => {
    ended = true;
    if (awaited) open.delete(ticket);
  };
  work.then(end, end);
  watched.onThen = () => {
    awaited = true;
    ticket.problem = 'the assertion was still running when the test ended';
    if (ended) open.delete(ticket);
  };
  open.add(ticket);
  return watched;
}

/**
 * Starts to track expectations, and returns a hook for `afterEach`. The hook fails a test that left
 * one without a matcher, or did not await an async one.
 */
export function guard(): () => void;
export function guard(done?: unknown): () => void {
  // `afterEach(guard)` would check nothing. The parameter makes a runner pass its callback.
  if (done !== undefined) throw new TypeError('guard takes no arguments: afterEach(guard()).');
  const open = (shared.open ??= new Set());
  return () => {
    const leftovers = [...open];
    if (leftovers.length === 0) return;
    open.clear();
    const lines = leftovers
      .slice(0, LEFTOVERS_SHOWN)
      .map(({ site, problem }) => `${lineOf(site.stack)}: ${problem}`);
    for (const ticket of leftovers) ticket.abandon?.();
    const message = `The test left ${plural(leftovers.length, 'expectation')} unfinished:${list(lines, leftovers.length)}`;
    throw assertionError({ message }, leftovers[0]!.site);
  };
}
