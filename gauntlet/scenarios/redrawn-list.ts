// A live list replaces all its rows again and again, while the test clicks in one.
import { click, text, waitFor } from '@unflake/conditions';
import { plainPage } from '../app.ts';
import type { Scenario } from '../scenario.ts';

export const scenario: Scenario = {
  app: ({ isBroken, delay }) => ({
    html: plainPage(
      '<ul></ul><p id="opened"></p>',
      `const draw = () =>
      list(['Ada', 'Grace', 'Linus'].map((name) => '<button id="' + name + '">' + name + '</button>'));
    draw();
    setInterval(draw, ${delay(100, 400)});
    $('ul').onclick = ({ target }) => {
      if (target.id) $('#opened').textContent = ${isBroken} ? 'Ada' : target.id;
    };`,
    ),
  }),

  async unflake({ open, $ }) {
    await open();
    await click($('#Grace'));
    await waitFor(text($('#opened'), 'Grace'));
  },

  async protractor({ open, $, EC, wait }) {
    await open();
    await $('#Grace').click();
    await wait(EC.textToBePresentInElement($('#opened'), 'Grace'));
  },

  async protractorLonger({ open, $, wait }) {
    await open();
    await wait(async () => {
      await Promise.resolve($('#Grace').click()).catch(() => 'stale');
      return (await $('#opened').getText()) === 'Grace';
    });
  },

  async playwright({ open, $, expect }) {
    await open();
    await $('#Grace').click();
    await expect($('#opened')).toHaveText('Grace');
  },

  async playwrightLonger({ open, $, expect, timeout }) {
    await open();
    await expect(async () => {
      await $('#Grace').click();
      expect(await $('#opened').textContent()).toBe('Grace');
    }).toPass({ timeout });
  },
};
