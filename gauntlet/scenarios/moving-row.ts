// Three notices arrive above a list, and each pushes another row under the pointer.
import assert from 'node:assert/strict';
import { click, texts, waitFor } from '@unflake/conditions';
import { plainPage, reply } from '../app.ts';
import type { Scenario } from '../scenario.ts';

export const scenario: Scenario = {
  app: ({ isBroken, delay }) => ({
    html: plainPage(
      `<style>.notice, li, li button { height: 30px; width: 200px; margin: 0 }</style>
    <div id="notices"></div><ul></ul>`,
      `list(['Ada', 'Linus', 'Grace'].map((name) => '<button id="' + name + '">' + name + '</button>'));
    $('ul').onclick = ({ target }) => (${isBroken} ? $('li') : target.closest('li'))?.remove();
    (async () => {
      for (const path of ['news', 'offer', 'survey']) {
        const notice = await api(path);
        $('#notices').insertAdjacentHTML('beforeend', '<p class="notice">' + notice + '</p>');
      }
    })();`,
    ),
    routes: {
      news: reply(delay(20, 200), 'News'),
      offer: reply(delay(20, 200), 'Offer'),
      survey: reply(delay(20, 200), 'Survey'),
    },
  }),

  async unflake({ open, $ }) {
    await open();
    await click($('#Grace'));
    await waitFor(texts($('li'), ['Ada', 'Linus']));
  },

  async protractor({ open, $ }) {
    await open();
    await $('#Grace').click();
    assert.equal(await $('ul').getText(), 'Ada\nLinus');
  },

  async protractorLonger({ open, $, EC, wait }) {
    await open();
    await wait(EC.textToBePresentInElement($('#notices'), 'Survey'));
    await $('#Grace').click();
    assert.equal(await $('ul').getText(), 'Ada\nLinus');
  },

  async playwright({ open, $, expect }) {
    await open();
    await $('#Grace').click();
    await expect($('li')).toHaveText(['Ada', 'Linus']);
  },

  async playwrightLonger({ open, $, expect }) {
    await open();
    await expect($('.notice')).toHaveCount(3);
    await $('#Grace').click();
    await expect($('li')).toHaveText(['Ada', 'Linus']);
  },
};
