// The reply for all users comes after the filter's, and the broken page lets it overwrite the list.
import assert from 'node:assert/strict';
import { click, settled, texts, waitFor } from '@unflake/conditions';
import { plainPage, reply } from '../app.ts';
import { LONGEST_DELAY, type Scenario } from '../scenario.ts';

export const scenario: Scenario = {
  app({ isBroken, delay }) {
    const [untilAdmins, untilAll] = [delay(), delay()];
    let overtake = (): void => {};
    const overtaken = new Promise<void>((resolve) => (overtake = resolve));
    return {
      html: plainPage(
        '<button id="admins">Admins</button><ul></ul>',
        `let latest;
      async function load(path) {
        latest = path;
        const names = await api(path);
        if (latest === path || ${isBroken}) list(names);
      }
      load('all');
      $('#admins').onclick = () => load('admins');`,
      ),
      routes: {
        admins: (response) => reply(untilAdmins, ['Ada'])(response).then(overtake),
        all: (response) => overtaken.then(() => reply(untilAll, ['Ada', 'Grace'])(response)),
      },
    };
  },

  async unflake({ open, browser, $ }) {
    await open();
    await click($('#admins'));
    await waitFor(settled(browser));
    await waitFor(texts($('li'), ['Ada']));
  },

  async protractor({ open, $, wait }) {
    await open();
    await $('#admins').click();
    await wait(async () => (await $('ul').getText()) === 'Ada');
  },

  async protractorLonger({ open, browser, $, EC, wait }) {
    await open();
    await $('#admins').click();
    await wait(EC.presenceOf($('li')));
    await browser.sleep(LONGEST_DELAY);
    assert.equal(await $('ul').getText(), 'Ada');
  },

  async playwright({ open, $, expect }) {
    await open();
    await $('#admins').click();
    await expect($('li')).toHaveText(['Ada']);
  },

  async playwrightLonger({ open, page, $, expect }) {
    await open();
    await $('#admins').click();
    await page.waitForLoadState('networkidle');
    await expect($('li')).toHaveText(['Ada']);
  },
};
