type Listener = ((event: object) => void) | { handleEvent(event: object): void };

function abortError(): Error {
  const details = { name: 'AbortError', code: 'ABORT_ERR' };
  return Object.assign(new Error('This operation was aborted'), details);
}

const madeUpReasons = new WeakMap<AbortSignal, Error>();

/** Why an aborted signal was aborted. The polyfills that people use on Node 14 do not say. */
export function abortReason(signal: AbortSignal): unknown {
  if (signal.reason !== undefined) return signal.reason;
  if (!madeUpReasons.has(signal)) madeUpReasons.set(signal, abortError());
  return madeUpReasons.get(signal);
}

/** Throws the signal's reason. Polyfills and older browsers have no `signal.throwIfAborted`. */
export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw abortReason(signal);
}

/** `new AbortController()`, also on Node 14. Its signal always carries a `reason`. */
export function createAbortController(): AbortController {
  const Native = (globalThis as Partial<typeof globalThis>).AbortController;
  const native = Native && new Native();
  return native && 'reason' in native.signal ? native : createStandIn();
}

function createStandIn(): AbortController {
  const listeners = new Set<Listener>();
  const signal = {
    [Symbol.toStringTag]: 'AbortSignal',
    aborted: false,
    reason: undefined as unknown,
    onabort: null as Listener | null,
    addEventListener(type: string, listener: Listener): void {
      if (type === 'abort') listeners.add(listener);
    },
    removeEventListener(type: string, listener: Listener): void {
      if (type === 'abort') listeners.delete(listener);
    },
    throwIfAborted(): void {
      if (signal.aborted) throw signal.reason;
    },
  };
  // node-fetch 2 knows a signal by the name of its prototype's constructor.
  Object.setPrototypeOf(signal, { constructor: { name: 'AbortSignal' } });

  function tell(listener: Listener): void {
    const event = { type: 'abort', target: signal, currentTarget: signal };
    try {
      if (typeof listener === 'function') listener.call(signal, event);
      else listener.handleEvent(event);
    } catch (error) {
      // As with a real signal, the error is uncaught, and the other listeners are still told.
      queueMicrotask(() => {
        throw error;
      });
    }
  }

  function abort(reason: unknown = abortError()): void {
    if (signal.aborted) return;
    Object.assign(signal, { aborted: true, reason });
    if (signal.onabort) tell(signal.onabort);
    for (const listener of [...listeners]) if (listeners.has(listener)) tell(listener);
    listeners.clear();
  }

  return { signal: signal as unknown as AbortSignal, abort };
}
