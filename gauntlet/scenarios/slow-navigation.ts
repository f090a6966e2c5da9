// Signing in leads to a slow page, and both pages have a heading.
import assert from 'node:assert/strict';
import { click, text, waitFor } from '@unflake/conditions';
import { file, plainPage, reply } from '../app.ts';
import type { Scenario } from '../scenario.ts';

export const scenario: Scenario = {
  app: ({ isBroken, delay }) => ({
    html: plainPage(
      '<h1>Sign in</h1><button id="enter">Enter</button>',
      `$('#enter').onclick = async () => (location.href = await api('session'));`,
    ),
    routes: {
      session: reply(delay(), 'home'),
      home: file(delay(), 'text/html', isBroken ? '<h1>Forbidden</h1>' : '<h1>Welcome</h1>'),
    },
  }),

  async unflake({ open, $ }) {
    await open();
    await click($('#enter'));
    await waitFor(text($('h1'), 'Welcome'));
  },

  async protractor({ open, $, EC, wait }) {
    await open();
    await $('#enter').click();
    await wait(EC.urlContains('home'));
    assert.equal(await $('h1').getText(), 'Welcome');
  },

  async playwright({ open, $, expect }) {
    await open();
    await $('#enter').click();
    await expect($('h1')).toHaveText('Welcome');
  },
};
