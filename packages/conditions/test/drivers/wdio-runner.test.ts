import { run } from '@unflake/lib-testing';
import {
  startChromedriver,
  startPageServer,
  webdriverIOOptions,
} from '@unflake/lib-testing/browsers';
import { expect, it, onTestFinished } from 'vitest';

it("works under WebdriverIO's own runner", async () => {
  const pages = await startPageServer();
  onTestFinished(() => pages.stop());
  const chromedriver = await startChromedriver();
  onTestFinished(() => chromedriver.stop());
  const PAGE = pages.serve(`<input id="field"><ul id="list"></ul>
    <button onclick="setTimeout(() => (list.innerHTML = '<li>' + field.value), 200)">Add</button>
    <button onclick="if (confirm('Sure?')) list.innerHTML = ''">Clear</button>`);

  const wdio = `${import.meta.dirname}/../../../../node_modules/.bin/wdio`;
  const OPTIONS = JSON.stringify(webdriverIOOptions(chromedriver.address));
  const { output, exitCode } = await run(wdio, ['run', 'wdio.conf.mjs'], {
    cwd: `${import.meta.dirname}/../fixtures`,
    env: { PAGE, OPTIONS, UNFLAKE_TIMEOUT_SCALE: '10' },
  });

  expect(output.match(/(?<=RESULT ).*/g), output).toEqual([
    'passed: works with the globals',
    'passed: works with the browser of @wdio/globals',
    expect.stringMatching(/^failed: fails on an element that is missing Timed out after 0 ms/),
  ]);
  expect(exitCode).toBe(1);
});
