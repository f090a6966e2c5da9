import {
  absent,
  consistently,
  count,
  hidden,
  locate,
  tabCount,
  url,
  not,
  readTexts,
  text,
  texts,
  visible,
  waitFor,
} from '@unflake/conditions';
import { expect, it } from 'vitest';
import { failure } from '../failure.ts';
import { launch, RERENDERING_LIST, type Find, type Harness } from './harness.ts';

/** Never a false pass, and failures that say what to fix. */
export function truthContract(h: Harness, $: Find) {
  it('never finds a visible list hidden while it re-renders', async () => {
    await h.open(RERENDERING_LIST);
    for (const condition of [hidden($('li')), absent($('li')), not(visible($('li')))]) {
      const error = await failure(waitFor(condition, { timeout: 700, interval: 0 }));
      expect(error.name).toBe('WaitTimeoutError');
    }
  });

  it('never finds an element absent while its page reloads', async () => {
    const page = h.serve((_, response) => {
      // In two parts, so that there is a moment when the document lacks the element.
      response
        .writeHead(200, { 'content-type': 'text/html' })
        .write(`<!doctype html>${' '.repeat(2000)}<body>`);
      setTimeout(
        () =>
          response.end(
            '<p>here</p><script>setTimeout(() => sessionStorage.again-- > 0 && location.reload(), 60)</script>',
          ),
        60,
      );
    });
    await h.goto(page);
    await h.evaluate('void (sessionStorage.again = 6)');
    await h.soon('location.reload()', 50);
    const error = await failure(waitFor(absent($('p')), { timeout: 1500, interval: 0 }));
    expect(error.name).toBe('WaitTimeoutError');
    await waitFor(() => h.evaluate('sessionStorage.again < 0'), {
      ignore: () => true,
      timeout: '30s',
    });
  });

  it('survives a navigation', async () => {
    await h.open('<p>old</p>');
    await h.soon(`location.href = '${h.serve('<p>new</p>')}'`, 300);
    expect(await waitFor(text($('p'), 'new'))).toBe('new');
  });

  it('waits out a flicker with stableFor, and reports the longest streak', async () => {
    await h.open('<p id="spinner">…</p>');
    await h.evaluate(
      'void (window.flicker = setInterval(() => (spinner.hidden = !spinner.hidden), 330))',
    );
    const error = await failure(waitFor(hidden($('p')), { stableFor: 1400, timeout: 1500 }));
    expect(error.message).toMatch(/It had to hold for 1.4 s; the longest streak was \d+ ms/);
    await h.evaluate('void (clearInterval(flicker), (spinner.hidden = true))');
    await waitFor(hidden($('p')), { stableFor: 200 });
  });

  it('fails consistently at the first break', async () => {
    await h.open('');
    await consistently(absent($('.error')), 200);
    const onProgress = () => void h.evaluate(`void (document.body.className = 'error')`);
    const error = await failure(consistently(absent($('.error')), '1m', { onProgress }));
    expect(error.name).toBe('WaitFailedError');
    expect(error.message).toMatch(/did not hold at .*\n {2}Saw 1 element/);
  });

  it('fails at once on an invalid selector, even where "none" would pass', async () => {
    await h.open('<p>');
    const error = await failure(waitFor(absent($('p[')), { timeout: '1h' }));
    expect(error.name).toBe('WaitFailedError');
    expect((error.cause as Error).message).toMatch(/selector/i);
    expect(error.stack!.split('\n').find((line) => line.startsWith('    at '))).toContain(
      'truth.ts',
    );
  });

  it('says what it awaited, on what, for how long, and what it saw', async () => {
    await h.open('<ul id="list"></ul>');
    const onProgress = () =>
      void h.evaluate(`void (list.children.length || (list.innerHTML = '<li>'.repeat(6)))`);
    const error = await failure(waitFor(count($('#list li'), 3), { timeout: 1500, onProgress }));
    expect(error.name).toBe('WaitTimeoutError');
    expect(error.message).toMatch(
      /^Timed out after 1.5 s waiting for .*#list li.* to match 3 elements.\n {2}Saw 0 ms: 0 elements → [\d.]+ m?s: 6 elements/,
    );
    expect(error.stack!.split('\n').find((line) => line.startsWith('    at '))).toContain(
      'truth.ts',
    );
  });

  it('escapes invisible characters', async () => {
    await h.open('<p>Sa&#x200b;ved</p>');
    const error = await failure(waitFor(text($('p'), 'Saved'), { timeout: 500 }));
    expect(error.message).toContain('"Sa\\u200bved"');
  });
}

export function locateTruthContract(h: Harness) {
  it('reads a re-rendering list at the first look, every time', async () => {
    await h.open(RERENDERING_LIST);
    const names = ['Ada', 'Grace', 'Linus'];
    const attempts: number[] = [];
    const options = { onProgress: ({ attempt }: { attempt: number }) => attempts.push(attempt) };
    for (let round = 0; round < 20; round++) {
      await waitFor(text(h.locate('li'), 'Grace'), options);
      await waitFor(texts(h.locate('li'), names), options);
      expect(await readTexts(h.locate('li'))).toEqual(names);
    }
    expect(attempts).toEqual(Array(40).fill(1));
  });

  it('keeps waiting for the first item of a list that is still empty', async () => {
    await h.open('<ul id="list"></ul>');
    await h.soon(`list.innerHTML = '<li>a'`, 300);
    expect(await waitFor(visible(h.locate('li').nth(0)))).toBe(true);
  });

  it('rejects an invalid selector under a parent that is missing', async () => {
    await h.open('');
    const error = await failure(waitFor(absent(h.locate('nav').locate('p['))));
    expect(error.name).toBe('WaitFailedError');
  });

  it('fails at once, with the cause, when the browser is closed', async () => {
    const other = await launch(h.name);
    let closed: Promise<void> | undefined;
    const onProgress = () => void (closed ??= other.close());
    const during = await failure(
      waitFor(visible(locate(other.browser, 'p')), { timeout: '1h', onProgress }),
    );
    await closed;
    const errors = [during];
    const targets = [locate(other.browser, 'p'), ...(other.finder ? [other.finder('p')] : [])];
    for (const condition of [
      ...targets.map(absent),
      url(other.browser, /./),
      tabCount(other.browser, 0),
    ]) {
      errors.push(await failure(waitFor<unknown>(condition, { timeout: '1h' })));
    }
    for (const error of errors) {
      expect(error.name).toBe('WaitFailedError');
      expect(error.cause).toBeInstanceOf(Error);
    }
  });
}
