// A dialog slides in, so its button has moved on by the time that a click lands.
import assert from 'node:assert/strict';
import { click, text, waitFor } from '@unflake/conditions';
import { plainPage } from '../app.ts';
import type { Scenario } from '../scenario.ts';

export const scenario: Scenario = {
  app: ({ isBroken, delay }) => ({
    html: plainPage(
      `<style>
      #dialog { position: fixed; top: 400px; left: 300px; animation: slide ${delay(200, 500)}ms ease-out }
      @keyframes slide { from { transform: translateY(-380px) } }
    </style>
    <button id="delete">Delete</button><p id="status"></p>
    <div id="dialog" hidden><button id="confirm">Yes</button></div>`,
      `$('#delete').onclick = () => ($('#dialog').hidden = false);
    $('#confirm').onclick = () => ($('#status').textContent = ${isBroken} ? 'Kept' : 'Deleted');`,
    ),
  }),

  async unflake({ open, $ }) {
    await open();
    await click($('#delete'));
    await click($('#confirm'));
    await waitFor(text($('#status'), 'Deleted'));
  },

  async protractor({ open, $, EC, wait }) {
    await open();
    await $('#delete').click();
    await wait(EC.elementToBeClickable($('#confirm')));
    await $('#confirm').click();
    assert.equal(await $('#status').getText(), 'Deleted');
  },

  async protractorLonger({ open, $, wait }) {
    await open();
    await $('#delete').click();
    await wait(async () => (await $('#dialog').getCssValue('transform')) === 'none');
    await $('#confirm').click();
    assert.equal(await $('#status').getText(), 'Deleted');
  },

  async playwright({ open, $, expect }) {
    await open();
    await $('#delete').click();
    await $('#confirm').click();
    await expect($('#status')).toHaveText('Deleted');
  },
};
