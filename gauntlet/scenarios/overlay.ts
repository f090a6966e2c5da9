// A loading overlay covers a button that is visible and enabled.
import assert from 'node:assert/strict';
import { click, text, waitFor } from '@unflake/conditions';
import { plainPage, reply } from '../app.ts';
import type { Scenario } from '../scenario.ts';

export const scenario: Scenario = {
  app: ({ isBroken, delay }) => ({
    html: plainPage(
      `<button id="start">Start</button><p id="status"></p>
    <div id="overlay" style="position: fixed; inset: 0; background: #0008"></div>`,
      `api('settings').then(() => ($('#overlay').hidden = true));
    $('#start').onclick = () => ($('#status').textContent = ${isBroken} ? 'Stopped' : 'Started');`,
    ),
    routes: { settings: reply(delay(), {}) },
  }),

  async unflake({ open, $ }) {
    await open();
    await click($('#start'));
    await waitFor(text($('#status'), 'Started'));
  },

  async protractor({ open, $, EC, wait }) {
    await open();
    await wait(EC.invisibilityOf($('#overlay')));
    await $('#start').click();
    assert.equal(await $('#status').getText(), 'Started');
  },

  async playwright({ open, $, expect }) {
    await open();
    await $('#start').click();
    await expect($('#status')).toHaveText('Started');
  },
};
