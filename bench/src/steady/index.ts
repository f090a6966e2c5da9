import { expect } from '@playwright/test';
import { launchPlaywright, launchSelenium, startChromedriver } from '@unflake/lib-testing/browsers';
import { startSuiteApp } from '@unflake/lib-testing/suites';
import { steady, type SteadyOptions } from '@unflake/steady';
import { startProxy } from '../conditions/proxy.ts';
import { mediansInTurn, report, type Comparison } from '../report.ts';

interface Calls {
  driver: object;
  open(url: string): PromiseLike<unknown>;
  click(css: string): PromiseLike<unknown>;
  read(css: string): PromiseLike<unknown>;
  awaitText(css: string, text: string): PromiseLike<unknown>;
  sleep(ms: number): PromiseLike<unknown>;
  close(): PromiseLike<unknown>;
}

interface Waiting {
  wait(holds: () => unknown, timeout: number, message: string, pause: number): PromiseLike<unknown>;
}

const STEPS = 40;
const TESTS = 5;

const app = await startSuiteApp({
  save: `<button id="go" onclick="say(''); api('Saved', 100).then(say)">Save</button><button id="idle">Idle</button><p id="out"></p>`,
});
const url = `${app.url}/save`;
const chromedriver = await startChromedriver();
const proxy = await startProxy(chromedriver.address);

// Under Protractor, steady follows every browser of the process, which would leave none to compare with.
async function onWebDriver(): Promise<Calls> {
  const driver = await launchSelenium(proxy.address);
  const read = (css: string): PromiseLike<string> => driver.findElement({ css }).getText();
  return {
    driver,
    open: (address) => driver.get(address),
    click: (css) => driver.findElement({ css }).click(),
    read,
    // The last argument takes away the pause between looks, as Protractor's wait has none.
    awaitText: (css, text) =>
      (driver as Waiting).wait(async () => (await read(css)) === text, 5000, '', 0),
    sleep: (ms) => driver.sleep(ms),
    close: () => driver.quit(),
  };
}

async function onPlaywright(): Promise<Calls> {
  const page = await launchPlaywright();
  return {
    driver: page,
    open: (address) => page.goto(address),
    click: (css) => page.click(css),
    read: (css) => page.textContent(css),
    awaitText: (css, text) => expect(page.locator(css)).toHaveText(text),
    sleep: (ms) => page.waitForTimeout(ms),
    close: () => page.context().browser()!.close(),
  };
}

async function repeat(times: number, step: () => PromiseLike<unknown>): Promise<void> {
  for (let done = 0; done < times; done++) await step();
}

/** A test that opens the page, and twice saves, waits in the given way and reads. */
const suite = (wait: (calls: Calls) => PromiseLike<unknown>) => (calls: Calls) =>
  repeat(TESTS, async () => {
    await calls.open(url);
    await repeat(2, async () => {
      await calls.click('#go');
      await wait(calls);
      await calls.read('#out');
    });
  });

interface Workload {
  work: string;
  per: number;
  run: (calls: Calls) => Promise<void>;
  options?: SteadyOptions;
  atMost?: number;
}

const WORKLOADS: Workload[] = [
  {
    work: 'A read of an idle page',
    per: STEPS,
    run: (calls) => repeat(STEPS, () => calls.read('#idle')),
  },
  {
    work: 'A click on an idle page',
    per: STEPS,
    run: (calls) => repeat(STEPS, () => calls.click('#idle')),
  },
  {
    work: 'A test with no race',
    per: TESTS,
    run: suite((calls) => calls.awaitText('#out', 'Saved')),
    atMost: 1.1,
  },
  {
    work: "A test with sleeps, under `sleeps: 'skip'`",
    per: TESTS,
    run: suite((calls) => calls.sleep(500)),
    options: { sleeps: 'skip' },
    atMost: 1,
  },
];

const comparisons: Comparison[] = [];
for (const [driver, launch] of Object.entries({
  WebDriver: onWebDriver,
  Playwright: onPlaywright,
})) {
  const [ours, plain] = [await launch(), await launch()];
  for (const { work, per, run, options, atMost } of WORKLOADS) {
    steady(ours.driver, options);
    const commands = new Map<Calls, number>();
    const timed = (calls: Calls) => async (): Promise<number> => {
      await calls.open(url);
      await calls.read('#idle');
      const [start, before] = [performance.now(), proxy.commands];
      await run(calls);
      commands.set(calls, (proxy.commands - before) / per);
      return (performance.now() - start) / per;
    };
    const times = await mediansInTurn(5, { ours: timed(ours), peer: timed(plain) });
    const common = { work: `${work}, ${driver}`, peerName: 'plain' };
    comparisons.push({ ...common, unit: 'ms', ...times, atMost });
    if (driver === 'WebDriver' && per === STEPS)
      comparisons.push({
        ...common,
        unit: 'commands',
        ours: commands.get(ours)!,
        peer: commands.get(plain)!,
        atMost: 1 + 1 / commands.get(plain)!,
      });
  }
  await Promise.all([ours.close(), plain.close()]);
}
report(comparisons);
proxy.stop();
await Promise.all([chromedriver.stop(), app.stop()]);
