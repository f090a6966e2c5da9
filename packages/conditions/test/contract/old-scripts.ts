import {
  absent,
  click,
  fill,
  hidden,
  locate,
  readTable,
  readTexts,
  text,
  waitFor,
} from '@unflake/conditions';
import { expect, it } from 'vitest';
import { also, failure, timesOut, type Expiring } from '../failure.ts';
import type { Harness } from './harness.ts';
import { script } from './pages.ts';

const BODY = `<ul><li>Ada<li><p>Busy</p></ul><table><tr><th>Name<tr><td>Ada</table>
  <label>Name <input id="field"></label><button onclick="textContent = field.value">Go</button>`;

export function oldScriptsContract(h: Harness) {
  it.each([
    ['Prototype', () => script(h, 'prototype-js-core')],
    ['MooTools', () => script(h, 'mootools')],
    [
      'its own Map, Set and Promise',
      () => '<script>window.Map = window.Set = window.Promise = function () {}</script>',
    ],
  ])('is right on a page with %s', async (_, library) => {
    await h.open(library() + BODY);
    const busy = h.locate('li').locate('p');
    expect([await absent(busy)(), await hidden(busy)()]).toEqual([false, false]);
    expect(await readTexts(h.locate('li'))).toEqual(['Ada', 'Busy']);
    expect(await readTable(h.locate('table'))).toEqual([{ Name: 'Ada' }]);
    await fill(locate(h.browser, { label: 'Name' }), 'Gone');
    const action = () => click(locate(h.browser, { role: 'button', name: 'Go' }));
    await waitFor(text(h.locate('button'), 'Gone'), { action });
  });

  it('fails loudly on a page that has broken a method', async () => {
    await h.open(`${BODY}<script>Array.prototype.findIndex = () => -1</script>`);
    const error = await failure(waitFor(absent(h.locate('p'))));
    expect(error.message).toContain('replaced the built-in method "findIndex"');
  });

  it("finds nothing hidden on the browser's error page", async () => {
    await h.open('<p>Busy</p>');
    const leave = h.meanwhile(
      `location.href = '${h.serve((request) => request.socket.destroy())}'`,
    );
    const wait = (options: Expiring) => waitFor(hidden(h.locate('p')), also(options, leave));
    expect(await timesOut(wait, /error page/)).toContain('could not tell');
  });
}
