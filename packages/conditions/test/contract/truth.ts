import {
  absent,
  anyOf,
  consistently,
  count,
  firstOf,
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
import { skipAnHour } from '../clock.ts';
import { also, failure, looks, timesOut, type Expiring } from '../failure.ts';
import { RERENDERING_LIST, type Find, type Harness } from './harness.ts';
import { launch } from './launch.ts';

/** Never a false pass, and failures that say what to fix. */
export function truthContract(h: Harness, $: Find) {
  it('never finds a visible list hidden while it re-renders', async () => {
    await h.open(RERENDERING_LIST);
    for (const condition of [hidden($('li')), absent($('li')), not(visible($('li')))]) {
      // A function that is never true keeps the wait looking, where the page would let it rest.
      const restless = anyOf(condition, () => false);
      await timesOut((options) => waitFor(restless, { ...options, interval: 0 }), looks(10));
    }
  });

  it('never finds an element absent while its page reloads', async () => {
    let loads = 0;
    const page = h.serve((_, response) => {
      const isReloading = ++loads > 1 && loads < 5;
      const again = isReloading ? '<script>setTimeout(() => location.reload(), 40)</script>' : '';
      // In two parts, so that there is a moment when the document lacks the element.
      response
        .writeHead(200, { 'content-type': 'text/html' })
        .write(`<!doctype html>${' '.repeat(2000)}<body>`);
      setTimeout(() => response.end(`<p>${loads}</p>${again}`), 60);
    });
    await h.goto(page);
    const outcomes = firstOf({ absent: absent($('p')), last: text($('p'), '5') });
    expect(await waitFor(outcomes, h.meanwhile('location.reload()'))).toBe('last');
  });

  it('survives a navigation', async () => {
    await h.open('<p>old</p>');
    const leave = h.meanwhile(`location.href = '${h.serve('<p>new</p>')}'`);
    expect(await waitFor(text($('p'), 'new'), leave)).toBe('new');
  });

  it('starts stableFor again after a break, and reports the longest streak', async () => {
    await h.open('<p id="spinner" hidden>…</p>');
    const spin = h.meanwhile('spinner.hidden = false');
    const wait = (options: Expiring) =>
      waitFor(hidden($('p')), { ...also(options, spin), stableFor: '30m' });
    expect(await timesOut(wait, /element, visible/)).toMatch(
      /It had to hold for .*; the longest streak was [\d.]+ m?s/,
    );
    await waitFor(hidden($('p')), { ...h.meanwhile('spinner.hidden = true'), stableFor: 100 });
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
    const grow = h.meanwhile(`list.innerHTML = '<li>'.repeat(6)`);
    const onProgress = ({ value }: { value?: number }) => value === 6 && skipAnHour();
    const error = await failure(waitFor(count($('#list li'), 3), also({ onProgress }, grow)));
    expect(error.name).toBe('WaitTimeoutError');
    expect(error.message).toMatch(
      /^Timed out after 60 s waiting for .*#list li.* to match 3 elements.\n {2}Saw 0 ms: 0 elements → [\d.]+ m?s: 6 elements/,
    );
    expect(error.stack!.split('\n').find((line) => line.startsWith('    at '))).toContain(
      'truth.ts',
    );
  });

  it('escapes invisible characters', async () => {
    await h.open('<p>Sa&#x2063;ved</p>');
    const message = await timesOut((options) => waitFor(text($('p'), 'Saved'), options));
    expect(message).toContain('"Sa\\u2063ved"');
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
