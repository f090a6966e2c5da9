import { alertOpen, count, locate, readTexts, visible, waitFor } from '@unflake/conditions';
import { expect, it } from 'vitest';
import { failure } from '../failure.ts';
import type { Harness } from './harness.ts';

/** What Protractor and selenium-webdriver have in common. */
export function webDriverContract(
  h: Harness,
  By: any,
  setScriptTimeout: (ms: number) => Promise<void>,
) {
  it('ends a wait on elements at once when a dialog is in the way', async () => {
    await h.open('<p>a</p>');
    await h.soon(`alert('Sure?')`, 0);
    await waitFor(alertOpen(h.browser));
    const error = await failure(waitFor(visible(h.locate('p'))));
    // Whether the dialog is still open depends on the session's `unhandledPromptBehavior`.
    await (
      await h.browser
        .switchTo()
        .alert()
        .then(null, () => undefined)
    )?.dismiss();
    expect(error.name).toBe('WaitFailedError');
    expect(error.message).toContain('unexpected alert open');
  });

  it("takes WebDriver's locators", async () => {
    await h.open(
      '<p id="a.b" class="x y">one</p><nav><a name="n">Sign in</a><a>Sign out</a></nav>',
    );
    const read = (locator: object) => readTexts(locate(h.browser, locator));
    for (const locator of [By.id('a.b'), By.className('x'), By.tagName('p'), By.xpath('//p')]) {
      expect(await read(locator)).toEqual(['one']);
    }
    for (const locator of [
      By.name('n'),
      By.linkText('Sign in'),
      By.js('return document.querySelector(arguments[0])', 'a'),
    ]) {
      expect(await read(locator)).toEqual(['Sign in']);
    }
    expect(await read(By.linkText('Sign'))).toEqual([]);
    expect(await read(By.partialLinkText('Sign'))).toEqual(['Sign in', 'Sign out']);
    expect(await readTexts(h.locate('nav').locate(By.xpath('./a[2]')))).toEqual(['Sign out']);
    expect((await failure(read(By.xpath('//p/text()')))).name).toBe('WaitFailedError');
    expect(() => locate(h.browser, { using: 'constructor', value: 'x' })).toThrow(TypeError);
  });

  it("works in the driver's own wait, with a strict boolean", async () => {
    await h.open('<ul id="list"></ul>');
    await h.soon(`list.innerHTML = '<li>a<li>b'`);
    expect(await h.browser.wait(count(h.locate('li'), 2), 5000)).toBe(true);
    const error = await failure(h.browser.wait(count(h.locate('li'), 3), 200));
    expect(error.name).toBe('TimeoutError');
  });

  it("works with a short script timeout, and leaves the session's timeouts alone", async () => {
    await h.open('<p id="note" hidden>a</p>');
    await setScriptTimeout(150);
    try {
      await h.soon('note.hidden = false', 600);
      await waitFor(visible(h.locate('p')), { stableFor: 500, timeout: '20s' });
      const slow = h.browser.executeAsyncScript('setTimeout(arguments[0], 1000)');
      expect((await failure(slow)).name).toBe('ScriptTimeoutError');
    } finally {
      await setScriptTimeout(11_000);
    }
  });
}
