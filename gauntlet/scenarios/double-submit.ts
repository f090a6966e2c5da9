// The broken form posts from its button and from its submit event. The second order lands later.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { click } from '@unflake/conditions';
import { plainPage, reply } from '../app.ts';
import type { Scenario } from '../scenario.ts';

export const scenario: Scenario = {
  app({ isBroken, delay, addOrder }) {
    const waits = [delay(), delay()].sort((a, b) => a - b);
    return {
      html: plainPage(
        '<form><button id="buy">Buy</button></form><p id="status"></p>',
        `const buy = async () => ($('#status').textContent = await api('buy', { method: 'POST' }));
      $('form').onsubmit = (event) => (event.preventDefault(), buy());
      if (${isBroken}) $('#buy').onclick = buy;`,
      ),
      routes: {
        async buy(response) {
          await sleep(waits.shift());
          addOrder('tea');
          await reply(0, 'Ordered')(response);
        },
      },
    };
  },

  async unflake({ open, $, db }) {
    await open();
    await db.expectChanges(() => click($('#buy')), { orders: { inserted: [{ item: 'tea' }] } });
  },

  async protractor({ open, $, EC, wait, orders }) {
    await open();
    await $('#buy').click();
    await wait(EC.textToBePresentInElement($('#status'), 'Ordered'));
    assert.deepEqual(orders(), ['tea']);
  },

  async protractorLonger({ open, browser, $, wait, orders }) {
    await open();
    await $('#buy').click();
    await wait(() => orders().length > 0);
    await browser.sleep(500); // as long as db-assert watches
    assert.deepEqual(orders(), ['tea']);
  },

  async playwright({ open, $, expect, orders }) {
    await open();
    await $('#buy').click();
    await expect($('#status')).toHaveText('Ordered');
    expect(orders()).toEqual(['tea']);
  },

  async playwrightLonger({ open, page, $, expect, orders }) {
    await open();
    let posts = 0;
    page.on('request', (request) => (posts += Number(request.url().endsWith('/buy'))));
    await $('#buy').click();
    await expect($('#status')).toHaveText('Ordered');
    expect([posts, orders()]).toEqual([1, ['tea']]);
  },
};
