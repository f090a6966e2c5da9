import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { chromiumArgs, chromiumPath, run } from '@unflake/lib-testing';
import { buildSync } from 'esbuild';
import { chromium } from 'playwright-core';
import { expect, it } from 'vitest';

const built = join(import.meta.dirname, '../dist/index.mjs');

async function printedBy(fixture: string) {
  const file = join(import.meta.dirname, 'fixtures', fixture);
  const { exitCode, output } = await run(process.execPath, ['--expose-gc', file]);
  expect(exitCode, output).toBe(0);
  return JSON.parse(output);
}

function bundle() {
  // For a browser, esbuild refuses any import from Node.
  const { outputFiles } = buildSync({
    entryPoints: [built],
    platform: 'browser',
    bundle: true,
    write: false,
    globalName: 'promiseChain',
  });
  return outputFiles[0]!.text;
}

it('makes a failure an unhandled rejection only when it reaches nobody', async () => {
  expect(await printedBy('rejections.mjs')).toEqual({
    'nobody looks': 1,
    'nobody looks at a step': 1,
    'nobody looks at a cleared task': 1,
    'nobody looks at the drain': 1,
    'the drain is over': 1,
    'the task is caught': 0,
    'a drain waits': 0,
    'a drain follows a clear': 0,
    'a caught task takes its steps with it': 0,
  });
});

it("runs work in its own caller's AsyncLocalStorage context", async () => {
  const callers = ['first', 'second', 'step', 'series', 'retry', 'timeout', 'chain', null];
  expect(await printedBy('context.mjs')).toEqual(callers);
});

it('takes a million items with a flat stack and a flat heap', async () => {
  const { growth, ran } = await printedBy('million.mjs');
  expect(ran).toBe(1e6);
  // Keeping one pointer for each item would be over 3 MB.
  for (const name of ['each', 'reduce', 'queue']) expect(growth[name], name).toBeLessThan(2e6);
});

it('leaves no timer, even behind a task that never settles', async () => {
  expect(await printedBy('timers.mjs')).toEqual([]);
});

it('works in a browser with the $q of AngularJS', async ({ onTestFinished }) => {
  const browser = await chromium.launch({ executablePath: chromiumPath(), args: chromiumArgs() });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('angular/angular.js') });
  await page.addScriptTag({ content: bundle() });
  const script = readFileSync(join(import.meta.dirname, 'fixtures/angular-page.js'), 'utf8');
  expect(await page.evaluate(script)).toEqual({
    mapped: [30, 1, 10],
    queued: ['slow', 'fast'],
    drained: 'refused',
    retried: 2,
    timedOut: 'TimeoutError',
    chained: 2,
  });
});
