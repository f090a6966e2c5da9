// A button is drawn before the script that gives it its handler has loaded.
import { click, settled, visible, waitFor } from '@unflake/conditions';
import { file, plainPage } from '../app.ts';
import type { Scenario } from '../scenario.ts';

export const scenario: Scenario = {
  app: ({ isBroken, delay }) => ({
    html: plainPage(
      '<button id="open">Menu</button><p id="menu" hidden>Sign out</p>',
      `onload = () => setTimeout(() => import('./menu.js'));`,
    ),
    routes: {
      'menu.js': file(
        delay(),
        'text/javascript',
        `$('#open').onclick = () => ($('#menu').hidden = ${isBroken});`,
      ),
    },
  }),

  async unflake({ open, browser, $ }) {
    await open();
    await waitFor(settled(browser));
    await click($('#open'));
    await waitFor(visible($('#menu')));
  },

  async protractor({ open, $, EC, wait }) {
    await open();
    await wait(EC.elementToBeClickable($('#open')));
    await $('#open').click();
    await wait(EC.visibilityOf($('#menu')));
  },

  async protractorLonger({ open, $, wait }) {
    await open();
    await wait(async () => {
      await $('#open').click();
      return $('#menu').isDisplayed();
    });
  },

  async playwright({ open, $, expect }) {
    await open();
    await $('#open').click();
    await expect($('#menu')).toBeVisible();
  },

  async playwrightLonger({ open, $, expect, timeout }) {
    await open();
    await expect(async () => {
      await $('#open').click();
      expect(await $('#menu').isVisible()).toBe(true);
    }).toPass({ timeout });
  },
};
