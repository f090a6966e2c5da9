import { getEventListeners } from 'node:events';
import {
  consistently,
  eventually,
  holds,
  setDefaults,
  waitFor,
  waitForChange,
} from '@unflake/conditions';
import { expect as chaiExpect } from 'chai';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { failure } from './failure.ts';

const never = () => new Promise<never>(() => {});
const fast = { interval: 1 };

/** Returns or throws each item in turn, and then the last one for good. */
function sequence(...items: unknown[]) {
  return vi.fn((): any => {
    const item = items.length > 1 ? items.shift() : items[0];
    if (item instanceof Error) throw item;
    return item;
  });
}

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
  setDefaults({ timeout: undefined, interval: undefined });
});

describe('waitFor', () => {
  it('resolves with the first thing that it finds', async () => {
    expect(await waitFor(sequence(0, '', null, false, [], ['mail']), fast)).toEqual(['mail']);
  });

  it('lets until decide, even when it is async', async () => {
    expect(await waitFor(sequence(2, 1, 0), { ...fast, until: async (n) => n === 0 })).toBe(0);
  });

  it("ends at once on the function's error, unless ignore accepts it", async () => {
    class Busy extends Error {}
    const busy = new Busy('try later');
    expect(await failure(waitFor(sequence(busy, 1)))).toBe(busy);
    for (const ignore of [
      Busy,
      Error,
      /later/g,
      (error: Error) => error === busy,
      [TypeError, Busy],
    ]) {
      expect(await waitFor(sequence(busy, busy, 1), { ...fast, ignore })).toBe(1);
    }
    for (const ignore of [TypeError, /never/, () => false, []]) {
      expect(await failure(waitFor(sequence(busy, 1), { ignore }))).toBe(busy);
    }
  });

  it("explains a timeout, from the user's line", async () => {
    const cause = new Error('no route');
    const read = sequence(0, cause);
    const error = await failure(
      waitFor(() => read(), { timeout: 300, ignore: Error, message: 'No mail\u001b' }),
    );
    expect(error.name).toBe('WaitTimeoutError');
    expect(error.message).toMatch(
      /^No mail\\u001b\n {2}Timed out after 300 ms waiting for \(\) => read\(\).\n {2}Saw 0 ms: 0 → \d+ ms: threw Error: no route$/,
    );
    expect(error.cause).toBe(cause);
    expect(error.stack!.split('\n')[3]).toContain('waits.test.ts');
  });

  it('keeps its message bounded', async () => {
    let n = 0;
    const huge = () => Array(1000).fill(`${n++}`.repeat(10_000));
    const error = await failure(waitFor(huge, { ...fast, timeout: 200, until: () => false }));
    expect(error.message.length).toBeLessThan(4000);
  });

  it('times out a function that never settles, and aborts its signal', async () => {
    let given: AbortSignal | undefined;
    const error = await failure(
      waitFor(({ signal }) => ((given = signal), never()), { timeout: 50 }),
    );
    expect(error.message).toContain('The first look had not finished');
    expect(given?.aborted).toBe(true);
  });

  it('looks once more at the deadline', async () => {
    expect(await waitFor(sequence(0, 1), { timeout: 50, interval: '2h' })).toBe(1);
  });

  it('lets failIf win over success', async () => {
    const error = await failure(waitFor(sequence(0, 1), { failIf: sequence('', 'Denied') }));
    expect(error.name).toBe('WaitFailedError');
    expect(error.message).toMatch(/because failIf held.*\n {2}Saw "Denied"/s);
  });

  it('does not pass while failIf cannot tell', async () => {
    const options = { failIf: sequence(new Error('down')), ignore: Error, timeout: 50 };
    expect((await failure(waitFor(() => true, options))).message).toContain('but failIf threw');
  });

  it('reports progress after every look', async () => {
    const onProgress = vi.fn();
    await waitFor(sequence(0, 7), { ...fast, onProgress });
    expect(onProgress.mock.calls).toEqual([
      [{ attempt: 1, elapsed: expect.any(Number), seen: '0', value: 0 }],
      [{ attempt: 2, elapsed: expect.any(Number), seen: '7', value: 7 }],
    ]);
  });

  it("rejects with the signal's reason, and leaves no listener", async () => {
    const controller = new AbortController();
    const { signal } = controller;
    await waitFor(() => true, { signal });
    expect(getEventListeners(signal, 'abort')).toEqual([]);
    const waiting = waitFor(never, { signal, timeout: Infinity });
    controller.abort('enough');
    expect(await failure(waiting)).toBe('enough');
    const unused = sequence(1);
    expect(await failure(waitFor(unused, { signal }))).toBe('enough');
    expect(unused).not.toHaveBeenCalled();
  });

  it('keeps real time under fake timers', async () => {
    vi.useFakeTimers();
    expect((await failure(waitFor(() => false, { timeout: 30 }))).name).toBe('WaitTimeoutError');
  });
});

describe('eventually', () => {
  it("retries any library's assertion, and resolves with the result", async () => {
    const status = sequence('starting', 'ready');
    await eventually(() => void chaiExpect(status()).to.equal('ready'), fast);
    expect(status).toHaveBeenCalledTimes(2);
    expect(await eventually(sequence(new Error('no'), 0), fast)).toBe(0);
  });

  it('keeps the last failure as the cause', async () => {
    const error = await failure(eventually(() => chaiExpect(1).to.equal(2), { timeout: 30 }));
    expect(error.message).toContain('threw AssertionError: expected 1 to equal 2');
    expect(error.cause).toMatchObject({ actual: 1, expected: 2 });
  });

  it('does not pass on false, and retries only what ignore names', async () => {
    expect((await failure(eventually(() => false, { timeout: 20 }))).name).toBe('WaitTimeoutError');
    const slip = new TypeError('slip');
    expect(await failure(eventually(sequence(slip, 1), { ignore: RangeError }))).toBe(slip);
  });
});

describe('consistently', () => {
  it('watches for the whole duration, even one longer than the timeout', async () => {
    const start = performance.now();
    await consistently(() => true, 600, { timeout: 500 });
    expect(performance.now() - start).toBeGreaterThanOrEqual(600);
  });

  it('does not wait for a condition to begin holding', async () => {
    expect((await failure(consistently(sequence(0, 1), 20))).name).toBe('WaitFailedError');
  });

  it('does not pass on looks that could not tell', async () => {
    const blind = consistently(sequence(1, new Error('down')), 20, { ignore: Error, timeout: 50 });
    expect((await failure(blind)).name).toBe('WaitTimeoutError');
  });
});

describe('holds', () => {
  it('answers with a boolean', async () => {
    expect(await holds(sequence(0, 'x'), fast)).toBe(true);
    expect(await holds(() => 0, { timeout: 0 })).toBe(false);
    let flip = false;
    expect(await holds(() => (flip = !flip), { ...fast, stableFor: 50, timeout: 100 })).toBe(false);
  });

  it('rejects when it could not tell', async () => {
    expect((await failure(holds(never, { timeout: 10 }))).name).toBe('WaitTimeoutError');
    const blind = holds(sequence(0, new Error('down')), { timeout: 30, ignore: Error });
    expect((await failure(blind)).name).toBe('WaitTimeoutError');
  });
});

describe('waitForChange', () => {
  it('reads the baseline, acts once, and waits for another value', async () => {
    const read = sequence({ a: [1] }, { a: [1] }, null);
    const action = vi.fn(() => expect(read).toHaveBeenCalledTimes(1));
    expect(await waitForChange(read, action, fast)).toBeNull();
    expect(action).toHaveBeenCalledTimes(1);
  });

  it('needs both a change and until', async () => {
    const until = (value: string) => value.startsWith('/');
    expect(
      await waitForChange(sequence('/a', '/a', 'blank', '/b'), () => {}, { ...fast, until }),
    ).toBe('/b');
  });

  it('names the baseline when nothing changes', async () => {
    const error = await failure(
      waitForChange(
        () => '/home',
        () => {},
        { timeout: 30 },
      ),
    );
    expect(error.message).toContain('to change from "/home"');
  });

  it('never retries a failed action, and times out a hung one', async () => {
    const broken = new Error('broken');
    expect(await failure(waitForChange(() => 1, sequence(broken, 1), { ignore: Error }))).toBe(
      broken,
    );
    expect((await failure(waitForChange(() => 1, never, { timeout: 30 }))).message).toContain(
      'to finish',
    );
  });
});

describe('defaults', () => {
  const timeoutOf = async (options = {}) =>
    /after (\d+) ms/.exec((await failure(waitFor(() => false, options))).message)?.[1];

  it('apply to later waits, give way to options, and can be put back', async () => {
    const earlier = setDefaults({ timeout: 20 });
    setDefaults({ interval: 1 });
    expect([await timeoutOf(), await timeoutOf({ timeout: '10ms' })]).toEqual(['20', '10']);
    setDefaults(earlier);
    expect(() => waitFor(() => true, { stableFor: '5s' })).toThrow('timeout (5 s)');
  });

  it('are scaled by UNFLAKE_TIMEOUT_SCALE', async () => {
    vi.stubEnv('UNFLAKE_TIMEOUT_SCALE', '2.5');
    expect(await timeoutOf({ timeout: 20 })).toBe('50');
  });
});
