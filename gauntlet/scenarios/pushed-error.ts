// A job fails through a stream, which `settled` does not follow. Every test must know how long to
// look.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { click, consistently, hidden, text, waitFor } from '@unflake/conditions';
import { plainPage } from '../app.ts';
import { LONGEST_DELAY, type Scenario } from '../scenario.ts';

export const scenario: Scenario = {
  app({ isBroken, delay }) {
    const untilFailure = delay();
    return {
      html: plainPage(
        '<button id="run">Run</button><p id="status"></p><p id="error" hidden>Failed</p>',
        `$('#run').onclick = () => {
        const events = new EventSource('events');
        events.onopen = () => ($('#status').textContent = 'Running');
        events.onmessage = () => ($('#error').hidden = false);
      };`,
      ),
      routes: {
        async events(response) {
          response.writeHead(200, { 'content-type': 'text/event-stream' }).write(': open\n\n');
          await sleep(untilFailure);
          if (isBroken) response.write('data: failed\n\n');
        },
      },
    };
  },

  async unflake({ open, $ }) {
    await open();
    await click($('#run'));
    await waitFor(text($('#status'), 'Running'));
    await consistently(hidden($('#error')), LONGEST_DELAY);
  },

  async protractor({ open, browser, $, EC, wait }) {
    await open();
    await $('#run').click();
    await wait(EC.textToBePresentInElement($('#status'), 'Running'));
    await browser.sleep(LONGEST_DELAY);
    assert.equal(await $('#error').isDisplayed(), false);
  },

  async playwright({ open, page, $, expect }) {
    await open();
    await $('#run').click();
    await expect($('#status')).toHaveText('Running');
    await page.waitForTimeout(LONGEST_DELAY);
    await expect($('#error')).toBeHidden();
  },
};
