import { visible, waitFor } from '@unflake/conditions';
import type { Page } from 'puppeteer-core';
import { expect, it } from 'vitest';
import { useDriver } from '../contract/harness.ts';
import { contract } from '../contract/index.ts';
import { failure } from '../failure.ts';

const h = useDriver('puppeteer');
const page = () => h.browser as Page;

contract(h);

it('refuses a handle or a locator, as an answer and as a target', async () => {
  await h.open('<p hidden>a</p>');
  for (const find of [
    () => page().$('p'),
    () => page().evaluateHandle('false'),
    () => page().locator('nav'),
  ]) {
    const error = await failure(waitFor<unknown>(find));
    expect([error.name, error.message]).toEqual([
      'TypeError',
      expect.stringContaining('waitFor(visible(target))'),
    ]);
    const found = await find();
    expect(() => visible(found as never)).toThrow('locate(page, selector)');
  }
});
