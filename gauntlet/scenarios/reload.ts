// A save reloads the page at the same address, and only the new page can show an error.
import assert from 'node:assert/strict';
import { absent, click, settled, waitFor } from '@unflake/conditions';
import { file, plainPage, reply } from '../app.ts';
import type { Scenario } from '../scenario.ts';

export const scenario: Scenario = {
  app({ isBroken, delay }) {
    const form = (error: string): string =>
      plainPage(
        `<h1>Settings</h1><button id="save">Save</button>${error}`,
        `$('#save').onclick = () => api('save').then(() => location.reload());`,
      );
    const reloaded = file(delay(), 'text/html', form(isBroken ? '<p id="error">Invalid</p>' : ''));
    return { html: form(''), routes: { save: reply(delay(), true), '': reloaded } };
  },

  async unflake({ open, browser, $ }) {
    await open();
    await click($('#save'));
    await waitFor(settled(browser));
    await waitFor(absent($('#error')));
  },

  async protractor({ open, $, EC, wait }) {
    await open();
    await $('#save').click();
    await wait(EC.presenceOf($('h1')));
    assert.equal(await $('#error').isPresent(), false);
  },

  async protractorLonger({ open, browser, $, wait }) {
    await open();
    await browser.executeScript('window.isOld = true');
    await $('#save').click();
    await wait(() => browser.executeScript('return !window.isOld'));
    assert.equal(await $('#error').isPresent(), false);
  },

  async playwright({ open, $, expect }) {
    await open();
    await $('#save').click();
    await expect($('h1')).toBeVisible();
    await expect($('#error')).toBeHidden();
  },

  async playwrightLonger({ open, page, $, expect }) {
    await open();
    await Promise.all([page.waitForEvent('load'), $('#save').click()]);
    await expect($('#error')).toBeHidden();
  },
};
