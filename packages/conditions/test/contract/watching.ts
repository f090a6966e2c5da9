import {
  absent,
  click,
  consistently,
  firstOf,
  hidden,
  holds,
  property,
  text,
  visible,
  waitFor,
} from '@unflake/conditions';
import { expect, it } from 'vitest';
import { skipAnHour } from '../clock.ts';
import { failure, timesOut } from '../failure.ts';
import type { Harness } from './harness.ts';

// Counts what is left running in the page, and notes the longest timer that anyone set.
const SPY = `<script>
  const spy = (window.spy = { observers: new Set(), used: 0, longest: 0, pauses: 0 });
  window.MutationObserver = class extends MutationObserver {
    observe(...args) { spy.used++; spy.observers.add(this); super.observe(...args); }
    disconnect() { spy.observers.delete(this); super.disconnect(); }
  };
  window.scheduler = { postTask(task, { delay }) { spy.pauses += delay > 100; spy.longest = Math.max(spy.longest, delay); setTimeout(task, delay); } };
</script>`;

/** The wait that runs inside the page. */
export function watchingContract(h: Harness) {
  it('is woken by the page, not by its interval', async () => {
    await h.open('<p id="saved" hidden>Saved</p><p id="failed" hidden>Failed</p>');
    await h.soon('failed.hidden = false', 300);
    const outcomes = firstOf({
      saved: visible(h.locate('#saved')),
      failed: visible(h.locate('#failed')),
    });
    expect(await waitFor(outcomes, { interval: '1h', timeout: '1h' })).toBe('failed');
  });

  it('sees a flash that is over before any poll could come', async () => {
    await h.open(SPY);
    await h.evaluate(`void (window.flash = setInterval(() => {
      if (spy.observers.size === 0) return;
      document.body.className = 'error';
      queueMicrotask(() => (document.body.className = ''));
    }, 50))`);
    const error = await failure(consistently(absent(h.locate('.error')), '1m'));
    expect(error.name).toBe('WaitFailedError');
  });

  it('never reuses a reading, even when there is no time to pause between looks', async () => {
    await h.open('<p id="note">old</p>');
    // `holds` gives the last look time to answer on a busy machine.
    const sawNew = await holds(text(h.locate('p'), /./), {
      async until(found) {
        if (found === 'old') await h.evaluate(`note.textContent = 'new'`);
        return found === 'new';
      },
      onProgress({ attempt }) {
        // Past the deadline, the last look follows at once.
        if (attempt === 1) skipAnHour();
      },
    });
    expect(sawNew).toBe(true);
  });

  it('notices changes that mutate no DOM', async () => {
    await h.open('<input id="field"><p id="note" style="transition: opacity 300ms">a</p>');
    await h.soon(`field.value = 'typed'; note.style.opacity = 0`);
    const patient = { interval: '1h', timeout: '1h' } as const;
    expect(await waitFor(property(h.locate('input'), 'value', 'typed'), patient)).toBe('typed');
    await waitFor(hidden(h.locate('p')), patient);
  });

  it('lets a second wait and a click through', async () => {
    await h.open(
      `<button onclick="a.hidden = b.hidden = false">Go</button><p id="a" hidden>a</p><p id="b" hidden>b</p>`,
    );
    const options = { timeout: '30s' } as const;
    const waits = ['#a', '#b'].map((css) => waitFor(text(h.locate(css), /./), options));
    await click(h.locate('button'), options);
    expect(await Promise.all(waits)).toEqual(['a', 'b']);
  });

  it('spends no pause in the page where that would hold up other waits', async () => {
    await h.open(`${SPY}<p hidden>a</p>`);
    const controller = new AbortController();
    const counts = [0, 0, 0];
    const pauses = async () => (await h.evaluate('spy.pauses')) as number;
    const waits = counts.map((_, index) =>
      failure(
        waitFor(visible(h.locate('p')), {
          signal: controller.signal,
          onProgress: () => counts[index]!++,
        }),
      ),
    );
    await waitFor(() => Math.min(...counts) >= 8);
    controller.abort();
    await Promise.all(waits);
    const isQueued = !/playwright|puppeteer/.test(h.name);
    expect((await pauses()) < 8).toBe(isQueued);
  });

  it('gives the browser back within 250 ms, and leaves nothing running in the page', async () => {
    await h.open(`${SPY}<p id="note" hidden>a</p>`);
    const globals = () => h.evaluate('Object.keys(window).filter((key) => /unflake/i.test(key))');
    // The driver may keep one of its own in the page.
    await h.evaluate('(spy.observers.clear(), (spy.used = 0))');
    // After a slow first look the wait rests, so it may take any number of looks to watch in the page.
    let hasWatched = false;
    const waiting = timesOut(
      (options) => waitFor(visible(h.locate('p')), options),
      () => hasWatched,
    );
    hasWatched = await waitFor(async () => (await h.evaluate('spy.used')) > 0);
    await waiting;
    const spy = await h.evaluate('({ ...spy, observers: spy.observers.size })');
    expect(spy.observers).toBe(0);
    expect(spy.longest).toBeGreaterThan(0);
    expect(spy.longest).toBeLessThanOrEqual(250);
    expect(await globals()).toEqual([]);
  });

  it('still works when the page has frozen its timers', async () => {
    await h.open(`<input id="field"><script>
      window.later = setTimeout.bind(window);
      window.setTimeout = window.setInterval = () => 0;
    </script>`);
    await h.evaluate(`void later(() => (field.value = 'typed'), 300)`);
    expect(await waitFor(property(h.locate('input'), 'value', 'typed'))).toBe('typed');
  });

  it('works under a strict Content-Security-Policy', async () => {
    await h.open('<button id="go" hidden>Go</button><script>go.remove()</script>', {
      'content-security-policy': "default-src 'none'; require-trusted-types-for 'script'",
    });
    await h.soon('go.hidden = false');
    expect(await waitFor(text(h.locate('button'), 'Go'))).toBe('Go');
    await click(h.finder?.('button') ?? h.locate('button'));
    expect(await h.evaluate('document.activeElement.id')).toBe('go');
  });

  it('treats selectors and texts as text', async () => {
    const odd = `'); window.ran = 1; // \${x} \` </script> \\ \u2028 😀`;
    await h.open('<p id="note"></p>');
    await h.evaluate(`void (note.title = note.textContent = ${JSON.stringify(odd)})`);
    await waitFor(text(h.locate(`[title="${odd.replace(/\\/g, '\\\\')}"]`), odd));
    expect(await h.evaluate(`'ran' in window`)).toBe(false);
  });
}
