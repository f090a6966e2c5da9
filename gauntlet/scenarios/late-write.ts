// The server replies first, and writes the order afterwards.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { click } from '@unflake/conditions';
import { plainPage, reply } from '../app.ts';
import type { Scenario } from '../scenario.ts';

export const scenario: Scenario = {
  app({ isBroken, delay, addOrder }) {
    const [untilReply, untilWrite] = [delay(), delay()];
    return {
      html: plainPage('<button id="buy">Buy</button>', `$('#buy').onclick = () => api('buy');`),
      routes: {
        async buy(response) {
          await reply(untilReply, true)(response);
          await sleep(untilWrite);
          addOrder(isBroken ? 'coffee' : 'tea');
        },
      },
    };
  },

  async unflake({ open, $, db }) {
    await open();
    await db.expectChanges(() => click($('#buy')), { orders: { inserted: [{ item: 'tea' }] } });
  },

  async protractor({ open, $, wait, orders }) {
    await open();
    await $('#buy').click();
    await wait(() => orders().length > 0);
    assert.deepEqual(orders(), ['tea']);
  },

  async playwright({ open, $, expect, orders }) {
    await open();
    await $('#buy').click();
    await expect.poll(orders).toEqual(['tea']);
  },
};
