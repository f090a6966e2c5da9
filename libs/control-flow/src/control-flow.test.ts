import { createRequire } from 'node:module';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { inTurn, isControlFlowOn, joinFlow, runAction } from './index.ts';

const require = createRequire(import.meta.url);
const { promise } = createRequire(require.resolve('protractor'))('selenium-webdriver');
const broken = new Error('broken');
const fail = () => {
  throw broken;
};

afterEach(() => vi.unstubAllGlobals());

describe.each([
  ['with no Protractor', undefined],
  ['with the control flow off', { promise: { USE_PROMISE_MANAGER: false } }],
])('%s', (_, protractor) => {
  it('starts work at once', async () => {
    vi.stubGlobal('protractor', protractor);
    const work = Promise.resolve(1);
    expect(isControlFlowOn()).toBe(false);
    expect(inTurn(() => work)).toBe(work);
    expect(await runAction(() => 2)).toBe(2);
    await expect(runAction(fail)).rejects.toBe(broken);
  });
});

describe('with the control flow on', () => {
  let log: string[];
  const command = (name: string) =>
    promise.controlFlow().execute(async () => {
      for (let turn = 0; turn < 3; turn++) await nextTurn();
      log.push(name);
    });
  /** As Protractor runs a spec. */
  const spec = (body: () => unknown) =>
    new Promise((resolve, reject) => promise.controlFlow().execute(body).then(resolve, reject));
  const act = (action: () => unknown) =>
    inTurn(async () => {
      await runAction(action);
      log.push('acted');
    });

  beforeEach(() => {
    log = [];
    vi.stubGlobal('protractor', { promise });
  });

  it('keeps the order of a spec with no await', async () => {
    await spec(() => {
      command('before');
      void act(() => void command('action'));
      command('after');
    });
    expect(log).toEqual(['before', 'action', 'acted', 'after']);
  });

  it('fails the spec, and drops its later commands', async () => {
    const failing = spec(() => {
      void inTurn(async () => fail());
      command('after');
    });
    await expect(failing).rejects.toBe(broken);
    expect(log).toEqual([]);
  });

  it('fails an action whose scheduled command fails', async () => {
    const action = () => void promise.controlFlow().execute(fail);
    await expect(spec(() => void act(action))).rejects.toBe(broken);
  });

  it('waits for what an async action sends after an await', async () => {
    await spec(() =>
      act(async () => {
        await command('first');
        command('second');
        await nextTurn();
        command('third');
      }),
    );
    expect(log).toEqual(['first', 'second', 'third', 'acted']);
  });

  it('makes later commands wait for work that is under way', async () => {
    await spec(() => {
      void joinFlow(
        (async () => {
          for (let turn = 0; turn < 10; turn++) await nextTurn();
          log.push('work');
        })(),
      );
      command('after').then(() => {});
    });
    expect(log).toEqual(['work', 'after']);
  });

  it('lets an awaited command go before the work that waits for it', async () => {
    const failing = spec(async () => {
      let trigger!: () => void;
      const joined = joinFlow(new Promise<void>((resolve) => (trigger = resolve)).then(fail));
      await command('click').then(trigger);
      await joined;
    });
    await expect(failing).rejects.toBe(broken);
    expect(log).toEqual(['click']);
  });

  it('does not deadlock when calls are nested and awaited', async () => {
    await spec(async () => {
      await act(async () => void (await act(() => command('inner'))));
      expect(await runAction(() => inTurn(async () => 1).finally(() => {}))).toBe(1);
    });
    expect(log).toEqual(['inner', 'acted', 'acted']);
  });
});
