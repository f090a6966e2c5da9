// The only sign of success is a toast that soon goes.
import { click, text, waitFor } from '@unflake/conditions';
import { plainPage, reply } from '../app.ts';
import type { Scenario } from '../scenario.ts';

export const scenario: Scenario = {
  app: ({ isBroken, delay }) => ({
    html: plainPage(
      '<button id="save">Save</button><div id="toasts"></div>',
      `$('#save').onclick = async () => toast(await api('save'), ${delay(100, 600)});`,
    ),
    routes: { save: reply(delay(), isBroken ? 'Failed' : 'Saved') },
  }),

  async unflake({ open, $ }) {
    await open();
    await waitFor(text($('.toast'), 'Saved'), { action: () => click($('#save')) });
  },

  async protractor({ open, $, EC, wait }) {
    await open();
    await $('#save').click();
    await wait(EC.textToBePresentInElement($('#toasts'), 'Saved'));
  },

  async protractorLonger({ open, browser, $, wait }) {
    await open();
    await browser.executeScript(`
    const toasts = document.querySelector('#toasts');
    const look = () => (window.sawSaved ||= toasts.innerText === 'Saved');
    new MutationObserver(look).observe(toasts, { childList: true });`);
    await $('#save').click();
    await wait(() => browser.executeScript('return window.sawSaved'));
  },

  async playwright({ open, $, expect }) {
    await open();
    await $('#save').click();
    await expect($('.toast')).toHaveText('Saved');
  },

  async playwrightLonger({ open, page, $ }) {
    await open();
    const saysSaved = `document.querySelector('.toast')?.innerText === 'Saved'`;
    await Promise.all([page.waitForFunction(saysSaved), $('#save').click()]);
  },
};
