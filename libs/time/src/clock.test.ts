import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from '@unflake/lib-testing';
import { buildSync } from 'esbuild';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

function load() {
  vi.resetModules();
  return import('./clock.ts');
}

describe('startTimer', () => {
  /** Loads the clock over timers that the test fires by hand. */
  async function byHand() {
    const host = {
      time: 0,
      set: [] as { fire: () => void; ms: number }[],
      cleared: [] as number[],
    };
    // As in a browser.
    vi.stubGlobal('process', { ...process, uptime: undefined });
    vi.stubGlobal('performance', { now: () => host.time });
    vi.stubGlobal('setTimeout', (fire: () => void, ms: number) => host.set.push({ fire, ms }));
    vi.stubGlobal('clearTimeout', (id: number) => host.cleared.push(id));
    const { startTimer } = await load();
    vi.unstubAllGlobals();
    host.set.length = host.cleared.length = 0;
    const fireAt = (time: number) => {
      host.time = time;
      host.set.at(-1)!.fire();
    };
    return { host, startTimer, fireAt, callback: vi.fn() };
  }

  it('covers more than 2^31 ms in parts that a host can take', async () => {
    const { host, startTimer, fireAt, callback } = await byHand();
    startTimer(2 ** 31 + 99, callback);
    fireAt(2 ** 31 - 1);
    expect(callback).not.toHaveBeenCalled();
    fireAt(2 ** 31 + 99);
    expect(callback).toHaveBeenCalledOnce();
    expect(host.set.map(({ ms }) => ms)).toEqual([2 ** 31 - 1, 100]);
  });

  it("waits on when the host's timer fires early", async () => {
    const { host, startTimer, fireAt, callback } = await byHand();
    startTimer(10, callback);
    fireAt(9.5);
    expect(callback).not.toHaveBeenCalled();
    expect(host.set.map(({ ms }) => ms)).toEqual([10, 1]);
  });

  it('cancels the part that is running', async () => {
    const { host, startTimer, fireAt, callback } = await byHand();
    const cancel = startTimer(Infinity, callback);
    fireAt(2 ** 31);
    cancel();
    expect(host.cleared).toEqual([2]);
  });

  it.each([0, -5])('does not call back synchronously for %s', async (ms) => {
    const { host, startTimer, callback } = await byHand();
    startTimer(ms, callback);
    expect(callback).not.toHaveBeenCalled();
    expect(host.set).toMatchObject([{ ms: 0 }]);
  });
});

it.each(['before', 'after'])(
  "keeps real time under Vitest's fake timers, installed %s the import",
  async (when) => {
    if (when === 'before') vi.useFakeTimers();
    const { now, startTimer } = await load();
    if (when === 'after') vi.useFakeTimers();
    const [start, early] = [now(), vi.fn()];
    const cancel = startTimer(3_600_000, early);
    vi.advanceTimersByTime(7_200_000);
    cancel();
    startTimer(1, early)();
    await new Promise<void>((resolve) => startTimer(20, resolve));
    expect(now() - start).toBeGreaterThanOrEqual(20);
    expect(now() - start).toBeLessThan(3_600_000);
    expect(early).not.toHaveBeenCalled();
  },
);

describe("under another runner's fake timers", () => {
  const { resolve } = createRequire(import.meta.url);
  const modules = join(resolve('jest/package.json'), '../..');
  let folder: string;

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'unflake-time-'));
    cpSync(join(import.meta.dirname, 'fixtures'), folder, { recursive: true });
    // For a browser, esbuild refuses any import from Node.
    buildSync({
      entryPoints: [join(import.meta.dirname, 'index.ts')],
      outfile: join(folder, 'time.cjs'),
      bundle: true,
      format: 'cjs',
      platform: 'browser',
    });
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  const jasmine = [join(modules, 'jasmine/bin/jasmine.js'), 'real-time.cjs'];
  const jestConfig = JSON.stringify({
    testRegex: 'real-time.cjs',
    transform: {},
    cacheDirectory: 'cache',
  });

  describe.each(['before', 'after'])('installed %s the import', (when) => {
    it.each([
      ['Jest', [join(modules, 'jest/bin/jest.js'), '--config', jestConfig], '1 passed'],
      ['Jasmine', jasmine, '1 spec, 0 failures'],
      [
        'Jasmine, on a Node without getBuiltinModule',
        ['--require', './old-node.cjs', ...jasmine],
        '1 spec, 0 failures',
      ],
    ])('keeps real time in %s', async (_, args, summary) => {
      const { exitCode, output } = await run(process.execPath, args, {
        cwd: folder,
        env: { INSTALL: when },
      });
      expect(output).toContain(summary);
      expect(exitCode).toBe(0);
    });
  });
});
