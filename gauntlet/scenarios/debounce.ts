// A name is checked after a pause in typing, so the spinner is not there yet. A free name gets no
// error.
import assert from 'node:assert/strict';
import { fill, hidden, settled, waitFor } from '@unflake/conditions';
import { plainPage, reply } from '../app.ts';
import { LONGEST_DELAY, type Scenario } from '../scenario.ts';

export const scenario: Scenario = {
  app: ({ isBroken, delay }) => ({
    html: plainPage(
      '<input id="name"><p id="spinner" hidden>Checking</p><p id="error" hidden>Taken</p>',
      `let timer;
    $('#name').oninput = () => {
      clearTimeout(timer);
      timer = setTimeout(async () => {
        $('#spinner').hidden = false;
        $('#error').hidden = await api('is-free');
        $('#spinner').hidden = true;
      }, ${delay(150, 400)});
    };`,
    ),
    routes: { 'is-free': reply(delay(), !isBroken) },
  }),

  async unflake({ open, browser, $ }) {
    await open();
    await fill($('#name'), 'ada');
    await waitFor(settled(browser));
    await waitFor(hidden($('#error')));
  },

  async protractor({ open, $, EC, wait }) {
    await open();
    await $('#name').sendKeys('ada');
    await wait(EC.visibilityOf($('#spinner')));
    await wait(EC.invisibilityOf($('#spinner')));
    assert.equal(await $('#error').isDisplayed(), false);
  },

  async protractorLonger({ open, browser, $, EC, wait }) {
    await open();
    await $('#name').sendKeys('ada');
    await browser.wait(EC.visibilityOf($('#spinner')), LONGEST_DELAY).catch(() => 'too brief');
    await wait(EC.invisibilityOf($('#spinner')));
    assert.equal(await $('#error').isDisplayed(), false);
  },

  async playwright({ open, $, expect }) {
    await open();
    await $('#name').fill('ada');
    await expect($('#spinner')).toBeVisible();
    await expect($('#spinner')).toBeHidden();
    await expect($('#error')).toBeHidden();
  },

  async playwrightLonger({ open, page, $, expect }) {
    await open();
    await Promise.all([page.waitForResponse('**/is-free'), $('#name').fill('ada')]);
    await expect($('#spinner')).toBeHidden();
    await expect($('#error')).toBeHidden();
  },
};
