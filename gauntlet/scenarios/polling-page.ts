// The page polls without end, which `settled` needs seconds to recognise. A save shows a spinner.
import assert from 'node:assert/strict';
import { click, hidden, settled, waitFor } from '@unflake/conditions';
import { plainPage, reply } from '../app.ts';
import type { Scenario } from '../scenario.ts';

export const scenario: Scenario = {
  app: ({ isBroken, delay }) => ({
    html: plainPage(
      '<button id="save">Save</button><p id="spinner" hidden>Saving</p><p id="error" hidden>Refused</p>',
      `const poll = () => api('inbox').then(() => setTimeout(poll, ${delay(100, 400)}));
    poll();
    $('#save').onclick = async () => {
      $('#spinner').hidden = false;
      $('#error').hidden = await api('save');
      $('#spinner').hidden = true;
    };`,
    ),
    routes: { inbox: reply(20, []), save: reply(delay(), !isBroken) },
  }),

  async unflake({ open, browser, $ }) {
    await open();
    await click($('#save'));
    await waitFor(settled(browser));
    await waitFor(hidden($('#error')));
  },

  async protractor({ open, $, EC, wait }) {
    await open();
    await $('#save').click();
    await wait(EC.invisibilityOf($('#spinner')));
    assert.equal(await $('#error').isDisplayed(), false);
  },

  async playwright({ open, $, expect }) {
    await open();
    await $('#save').click();
    await expect($('#spinner')).toBeHidden();
    await expect($('#error')).toBeHidden();
  },
};
