// The toast of the last save still shows when the next save begins.
import { click, text, waitFor } from '@unflake/conditions';
import { plainPage, reply } from '../app.ts';
import type { Scenario } from '../scenario.ts';

export const scenario: Scenario = {
  app: ({ isBroken, delay }) => ({
    html: plainPage(
      '<button id="save">Save</button><div id="toasts"></div>',
      `toast('Saved', ${delay(400, 900)});
    $('#save').onclick = async () => toast(await api('save'), 3000);`,
    ),
    routes: { save: reply(delay(), isBroken ? 'Failed' : 'Saved') },
  }),

  async unflake({ open, $ }) {
    await open();
    await waitFor(text($('.toast'), 'Saved'), { action: () => click($('#save')) });
  },

  async protractor({ open, $, EC, wait }) {
    await open();
    await wait(EC.stalenessOf($('.toast')));
    await $('#save').click();
    await wait(EC.textToBePresentInElement($('#toasts'), 'Saved'));
  },

  async playwright({ open, $, expect }) {
    await open();
    await expect($('.toast')).toBeHidden();
    await $('#save').click();
    await expect($('.toast')).toHaveText('Saved');
  },
};
