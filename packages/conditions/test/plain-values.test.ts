import { createServer } from 'node:http';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { freePort, run } from '@unflake/lib-testing';
import { JSDOM } from 'jsdom';
import { describe, expect, it } from 'vitest';
import {
  condition,
  eventually,
  holds,
  setDefaults,
  waitFor,
  waitForChange,
} from '@unflake/conditions';
import { failure } from './failure.ts';

// One look, at once.
const once = { timeout: 0 };

function throwsFirst(...errors: unknown[]) {
  return () => {
    if (errors.length > 0) throw errors.shift();
    return true;
  };
}

describe('waitForChange', () => {
  it.each<[string, () => unknown]>([
    ['an invalid date', () => ({ due: new Date(NaN) })],
    ['a fresh method', () => ({ total: 3, reload() {} })],
    ['data from another realm', () => runInNewContext('({ rows: [1] })')],
  ])('does not take %s for a change', async (_, read) => {
    expect((await failure(waitForChange(read, () => {}, once))).name).toBe('WaitTimeoutError');
  });

  it('sees a value that changes in place', async () => {
    const inbox = ['old'];
    expect(
      await waitForChange(
        () => inbox,
        () => inbox.push('new'),
      ),
    ).toEqual(['old', 'new']);
    const headers = new Headers({ etag: '1' });
    expect(
      await waitForChange(
        () => headers,
        () => headers.set('etag', '2'),
      ),
    ).toBe(headers);
  });

  it('names the baseline as it was, and lets until find nothing', async () => {
    const inbox = ['old'];
    const options = { ...once, until: () => [] };
    const { message } = await failure(
      waitForChange(
        () => inbox,
        () => inbox.push('new'),
        options,
      ),
    );
    expect(message).toContain('to change from ["old"].');
  });

  it('says when it cannot tell', async () => {
    const { message } = await failure(
      waitForChange(
        () => new Response('a'),
        () => {},
        once,
      ),
    );
    expect(message).toContain(
      'cannot tell whether it changed: the content of a Response cannot be read',
    );
  });
});

describe('nothing found', () => {
  const { childNodes } = new JSDOM().window.document.body;

  it.each([[[]], [new Set()], [new Map()], [childNodes], [runInNewContext('new Set()')]])(
    'does not end a wait: %#',
    async (nothing) => {
      const always = condition('anything', () => true);
      expect(await holds(() => nothing, once)).toBe(false);
      await failure(waitFor(() => 1, { ...once, until: async () => nothing }));
      await failure(waitFor(always, { ...once, until: () => nothing }));
      expect(await waitFor(() => nothing, { until: () => true })).toBe(nothing);
    },
  );

  it('is not an object that merely has a size of 0', async () => {
    expect(await waitFor(() => ({ size: 0, length: 0 }))).toEqual({ size: 0, length: 0 });
  });
});

describe('ignore', () => {
  const denied = new Error('denied');

  it('awaits a test', async () => {
    expect(await waitFor(throwsFirst(denied), { ignore: async () => true })).toBe(true);
    expect(await failure(waitFor(throwsFirst(denied), { ignore: async () => false }))).toBe(denied);
  });

  it('waits for a server that refuses connections at first', async ({ onTestFinished }) => {
    const port = await freePort();
    const server = createServer((_, response) => response.end('up'));
    onTestFinished(() => void server.close().closeAllConnections());
    const answer = await waitFor(async () => (await fetch(`http://127.0.0.1:${port}/`)).text(), {
      ignore: /ECONNREFUSED/,
      timeout: '1m',
      onProgress: ({ attempt }) => void (attempt === 1 && server.listen(port, '127.0.0.1')),
    });
    expect(answer).toBe('up');
  });

  it('follows causes and lists of errors, and knows classes from another realm', async () => {
    const read = throwsFirst(
      runInNewContext('new SyntaxError("half written")'),
      new Error('a', { cause: new Error('b', { cause: new SyntaxError() }) }),
      new Error('a', {
        cause: new AggregateError([Object.assign(new Error(), { code: 'EBUSY' })]),
      }),
    );
    expect(await waitFor(read, { ignore: [SyntaxError, /EBUSY/g], interval: 0 })).toBe(true);
  });

  it('ends on a circle of causes', async () => {
    const circle = new Error('circle');
    circle.cause = circle;
    expect(await failure(waitFor(throwsFirst(circle), { ignore: /other/ }))).toBe(circle);
  });
});

describe('eventually', () => {
  it('shows the last failure once, on its own lines', async () => {
    const error = new Error('first \u001b[31mline\u001b[39m\nsecond\u0007 line');
    const { message, cause } = await failure(eventually(throwsFirst(error), once));
    expect(message.split('\n').slice(-2)).toEqual([
      '  The last look that failed threw Error: first line',
      '    second\\u0007 line',
    ]);
    expect([message.split('first').length, cause]).toEqual([2, error]);
  });
});

it('takes a list as the interval', async () => {
  const earlier = setDefaults({ interval: [0, 0, '1h'] });
  const read = throwsFirst(1, 2);
  expect(await eventually(read, { timeout: '2h' }).finally(() => setDefaults(earlier))).toBe(true);
  expect(() => setDefaults({ interval: [] })).toThrow('empty list');
});

it('keeps nothing alive through a look that was abandoned', async () => {
  const script = `
    import { waitFor } from ${JSON.stringify(join(import.meta.dirname, '../dist/index.mjs'))};
    globalThis.never = new Promise(() => {});
    const hang = () => never;
    async function wait() {
      const rows = [];
      await waitFor(hang, { timeout: 0, until: () => rows }).catch(() => {});
      return new WeakRef(rows);
    }
    const rows = await wait();
    await new Promise(setImmediate);
    gc();
    console.log(rows.deref());`;
  const { output } = await run(process.execPath, [
    '--expose-gc',
    '--input-type=module',
    '-e',
    script,
  ]);
  expect(output).toBe('undefined\n');
});
