import {
  absent,
  alertOpen,
  click,
  count,
  locate,
  readTexts,
  visible,
  waitFor,
} from '@unflake/conditions';
import { expect, it } from 'vitest';
import { failure, timesOut } from '../failure.ts';
import type { Harness } from './harness.ts';

/** For a session that is switched from one document to another. */
export function switchedSessionContract(h: Harness) {
  it('never takes the top page for a frame that is gone', async () => {
    await h.open(
      `<button onclick="window.clicked = true">Delete</button><div id="box"><iframe srcdoc="<p>Busy</p><button>Pay</button>"></iframe></div>`,
    );
    await h.inFrame(async () => {
      await h.soon('parent.box.innerHTML += ""', 0).catch(() => {});
      expect(
        await timesOut((options) => waitFor(absent(h.locate('p')), options), /is gone/),
      ).toContain('switch to a frame again');
      await timesOut((options) => click(h.locate('button'), options));
    });
    expect(await h.evaluate('window.clicked ?? false')).toBe(false);
    expect(await absent(h.locate('p'))()).toBe(true);
  });
}

/** What Protractor and selenium-webdriver have in common. */
export function webDriverContract(
  h: Harness,
  By: any,
  setScriptTimeout: (ms: number) => Promise<void>,
) {
  it('ends a wait on elements at once when a dialog is in the way', async () => {
    await h.open('<p>a</p>');
    await waitFor(alertOpen(h.browser), h.meanwhile(`alert('Sure?')`));
    const error = await failure(waitFor(visible(h.locate('p'))));
    // Whether the dialog is still open depends on the session's `unhandledPromptBehavior`.
    await (
      await h.browser
        .switchTo()
        .alert()
        .then(null, () => undefined)
    )?.dismiss();
    expect(error.name).toBe('WaitFailedError');
    expect(error.message).toMatch(/unexpected ?alert ?open/i);
  });

  it('never dismisses a dialog that a click opens, however much later', async () => {
    await h.open(
      `<button onclick="setTimeout(() => answers.push(confirm()), 6 * answers.length)">Drop</button><script>answers = []</script>`,
    );
    for (let round = 0; round < 8; round++) {
      await click(h.locate('button'));
      await (await waitFor(alertOpen(h.browser))).accept();
    }
    expect(await h.evaluate('answers')).toEqual(Array(8).fill(true));
  });

  switchedSessionContract(h);

  it('refuses a WebElement, a bare locator, and a script that returns a promise', async () => {
    await h.open('<p>a</p>');
    const element = await (h.browser.driver ?? h.browser).findElement(By.css('p'));
    expect(() => visible(element)).toThrow('a WebElement, which goes stale');
    expect(await waitFor(() => h.browser.findElement(By.css('p')))).toHaveProperty('getTagName');
    expect(() => visible(By.css('p'))).toThrow('Pass locate(browser, locator)');
    const promised = locate(h.browser, By.js('return Promise.resolve(document.body)'));
    expect((await failure(waitFor(absent(promised)))).message).toContain('returned a promise');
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
    expect(await h.browser.wait(count(h.locate('li'), 2), 60_000)).toBe(true);
    const error = await failure(h.browser.wait(count(h.locate('li'), 3), 200));
    expect(error.name).toBe('TimeoutError');
  });

  it("works with a short script timeout, and leaves the session's timeouts alone", async () => {
    await h.open('<p id="note" hidden>a</p>');
    await setScriptTimeout(150);
    try {
      await h.soon('note.hidden = false', 400);
      await waitFor(visible(h.locate('p')), { stableFor: 300 });
      const slow = h.browser.executeAsyncScript('// It never answers.');
      expect((await failure(slow)).name).toBe('ScriptTimeoutError');
    } finally {
      await setScriptTimeout(11_000);
    }
  });
}
