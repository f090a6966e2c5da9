// The whole contract runs on current versions. This is the part that could differ on an old one.
import { createRequire } from 'node:module';
import * as c from '@unflake/conditions';
import { chromiumArgs, chromiumPath } from '@unflake/lib-testing';
import { startChromedriver, webdriverIOOptions } from '@unflake/lib-testing/browsers';
import { describe, expect, it } from 'vitest';
import { useDriver } from '../contract/harness.ts';
import {
  onPlaywright,
  onPuppeteer,
  onSelenium,
  onWebdriverIO,
  type DriverName,
  type Launched,
} from '../contract/launch.ts';
import { failure } from '../failure.ts';

const require = createRequire(import.meta.url);
const chromium = () => ({ executablePath: chromiumPath(), args: chromiumArgs() });

const webdriverIO = (name: string) => async () => {
  const chromedriver = await startChromedriver();
  const browser = await require(name).remote(webdriverIOOptions(chromedriver.address));
  return onWebdriverIO(browser, chromedriver);
};

const OLDEST: [string, DriverName, () => Promise<Launched>][] = [
  ['WebdriverIO 7', 'webdriverio', webdriverIO('webdriverio7')],
  ['WebdriverIO 8', 'webdriverio', webdriverIO('webdriverio8')],
  [
    'Puppeteer 19',
    'puppeteer',
    async () => onPuppeteer(await (await require('puppeteer-core').launch(chromium())).newPage()),
  ],
  [
    'Playwright 1.30',
    'playwright',
    async () =>
      onPlaywright(await (await require('playwright-core').chromium.launch(chromium())).newPage()),
  ],
  [
    'selenium-webdriver 4.0',
    'selenium',
    async () => {
      const chromedriver = await startChromedriver();
      const { Builder } = require('selenium-webdriver');
      const { capabilities } = webdriverIOOptions(chromedriver.address);
      return onSelenium(
        await new Builder()
          .usingServer(chromedriver.address)
          .withCapabilities(capabilities)
          .build(),
        chromedriver,
      );
    },
  ],
];

describe.each(OLDEST)('%s', (_, name, start) => {
  const h = useDriver(name, start);
  const $ = (css: string) => h.locate(css);

  it('waits and reads, with each kind of target', async () => {
    await h.open('<title>List</title><ul id="list"></ul>');
    const fillList = h.meanwhile(`list.innerHTML = '<li>Ada<li>Bo'`);
    await c.waitFor(c.texts(h.finder?.('li') ?? $('li'), ['Ada', 'Bo']), fillList);
    await c.consistently(c.count($('li'), 2), 100);
    await c.waitFor(
      c.allOf(
        c.title(h.browser, 'List'),
        c.url(h.browser, /^http/),
        c.tabCount(h.browser, { min: 1 }),
      ),
    );
    if (name !== 'webdriverio') return;
    const { browser } = h;
    const targets = [
      await browser.$$('li'),
      browser.$('ul').$$('li'),
      browser.$('li'),
      (await browser.$$('li'))[1],
    ];
    const read = [];
    for (const target of targets) read.push((await c.readTexts(target)).join());
    expect(read).toEqual(['Ada,Bo', 'Ada,Bo', 'Ada', 'Bo']);
  });

  it("acts, and leaves the driver's own commands working", async () => {
    await h.open(`<script>log = []</script><input id="field"><input type="file" onchange="log.push(files[0].name)">
      <p draggable="true">Card</p><h1 ondragover="return false" ondrop="log.push('drop'); return false">Bin</h1>
      <button ondblclick="log.push('twice')">Go</button><a href="${h.serve('<h2>Next</h2>')}">On</a>`);
    await c.fill($('#field'), 'Ada 😀');
    await c.press($('#field'), 'Backspace');
    await c.upload($('[type=file]'), { name: 'a.txt', content: '' });
    await c.dragTo($('p'), $('h1'));
    await c.click($('button'), { count: 2 });
    expect(await h.evaluate('[field.value, ...log]')).toEqual(['Ada ', 'a.txt', 'drop', 'twice']);
    await c.waitFor(c.text($('h2'), 'Next'), { action: () => c.click(h.finder?.('a') ?? $('a')) });
    if (name === 'webdriverio') expect(await h.browser.$('h2').getText()).toBe('Next');
    await h.open('<p>Again</p>');
    expect(await c.readText($('p'))).toBe('Again');
  });

  it('hands over a dialog', async () => {
    await h.open(`<button onclick="textContent = confirm('Sure?')">Drop</button>`);
    await (
      await c.waitFor(c.alertOpen(h.browser), { action: () => c.click($('button')) })
    ).accept();
    await c.waitFor(c.text($('button'), 'true'));
  });

  it('clicks inside a frame', async () => {
    await h.open(
      `<p>Top</p><iframe srcdoc="<button onclick='parent.hit = 1'>In</button>"></iframe>`,
    );
    if (name === 'webdriverio') {
      await h.browser.switchToFrame(0);
      await c.click($('button')).finally(() => h.browser.switchToFrame(null));
    } else await h.inFrame((frame) => c.click(c.locate(frame, 'button')));
    expect(await h.evaluate('window.hit')).toBe(1);
  });

  it('settles, also after a second call of trackWork', async () => {
    await c.trackWork(h.browser, { longestTimer: 10 });
    await c.trackWork(h.browser);
    await h.open(`<button onclick="setTimeout(() => (textContent = 'Done'), 200)">Go</button>`);
    await c.click($('button'));
    await c.waitFor(c.settled(h.browser));
    expect(await c.readTexts($('button'))).toEqual(['Done']);
  });

  it('fails at once when the browser is closed', async () => {
    const other = await start();
    await other.close();
    const error = await failure(
      c.waitFor(c.absent(c.locate(other.browser, 'p')), { timeout: '1h' }),
    );
    expect(error.name).toBe('WaitFailedError');
  });
});
