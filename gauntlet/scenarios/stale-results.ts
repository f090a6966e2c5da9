// The results of the last search still show, and they are the ones that the test expects.
import { click, fill, settled, texts, waitFor } from '@unflake/conditions';
import { until } from 'protractor';
import { plainPage, reply } from '../app.ts';
import type { Scenario } from '../scenario.ts';

export const scenario: Scenario = {
  app: ({ isBroken, delay }) => ({
    html: plainPage(
      '<input id="query" value="Ada"><button id="search">Search</button><ul><li>Ada</li></ul>',
      `$('#search').onclick = async () => list(await api('search'));`,
    ),
    routes: { search: reply(delay(), isBroken ? [] : ['Ada']) },
  }),

  async unflake({ open, browser, $ }) {
    await open();
    await fill($('#query'), 'ada@example.com');
    await click($('#search'));
    await waitFor(settled(browser));
    await waitFor(texts($('li'), ['Ada']));
  },

  async protractor({ open, $, EC, wait }) {
    await open();
    await $('#query').clear();
    await $('#query').sendKeys('ada@example.com');
    await $('#search').click();
    await wait(EC.textToBePresentInElement($('ul'), 'Ada'));
  },

  async protractorLonger({ open, $, EC, wait }) {
    await open();
    const old = await $('li').getWebElement();
    await $('#query').clear();
    await $('#query').sendKeys('ada@example.com');
    await $('#search').click();
    await wait(until.stalenessOf(old));
    await wait(EC.textToBePresentInElement($('ul'), 'Ada'));
  },

  async playwright({ open, $, expect }) {
    await open();
    await $('#query').fill('ada@example.com');
    await $('#search').click();
    await expect($('li')).toHaveText(['Ada']);
  },

  async playwrightLonger({ open, page, $, expect }) {
    await open();
    await $('#query').fill('ada@example.com');
    const [response] = await Promise.all([page.waitForResponse('**/search'), $('#search').click()]);
    expect(await response.json()).toEqual(['Ada']);
    await expect($('li')).toHaveText(['Ada']);
  },
};
