// The page says "Saved" at once, and shows an error later if the server refuses.
import assert from 'node:assert/strict';
import { click, hidden, settled, text, waitFor } from '@unflake/conditions';
import { plainPage, reply } from '../app.ts';
import { LONGEST_DELAY, type Scenario } from '../scenario.ts';

export const scenario: Scenario = {
  app: ({ isBroken, delay }) => ({
    html: plainPage(
      '<button id="save">Save</button><p id="status"></p><p id="error" hidden>Refused</p>',
      `$('#save').onclick = async () => {
      $('#status').textContent = 'Saved';
      $('#error').hidden = await api('save');
    };`,
    ),
    routes: { save: reply(delay(), !isBroken) },
  }),

  async unflake({ open, browser, $ }) {
    await open();
    await click($('#save'));
    await waitFor(settled(browser));
    await waitFor(text($('#status'), 'Saved'));
    await waitFor(hidden($('#error')));
  },

  async protractor({ open, $, EC, wait }) {
    await open();
    await $('#save').click();
    await wait(EC.textToBePresentInElement($('#status'), 'Saved'));
    assert.equal(await $('#error').isDisplayed(), false);
  },

  async protractorLonger({ open, browser, $ }) {
    await open();
    await $('#save').click();
    await browser.sleep(LONGEST_DELAY);
    assert.equal(await $('#status').getText(), 'Saved');
    assert.equal(await $('#error').isDisplayed(), false);
  },

  async playwright({ open, $, expect }) {
    await open();
    await $('#save').click();
    await expect($('#status')).toHaveText('Saved');
    await expect($('#error')).toBeHidden();
  },

  async playwrightLonger({ open, page, $, expect }) {
    await open();
    const [response] = await Promise.all([page.waitForResponse('**/save'), $('#save').click()]);
    expect(await response.json()).toBe(true);
    await expect($('#status')).toHaveText('Saved');
    await expect($('#error')).toBeHidden();
  },
};
