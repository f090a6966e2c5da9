import { click, fill, hover, press } from '@unflake/conditions';
import { expect, it } from 'vitest';
import { skipAnHour } from '../clock.ts';
import { failure } from '../failure.ts';
import type { Harness } from './harness.ts';

/** Calls that overlap, and calls that are cut short. */
export function overlapContract(h: Harness) {
  const $ = (css: string) => h.locate(css);

  it('gives each of several actions at once its input', async () => {
    await h.open(`<script>log = []; onclick = (event) => log.push(event.target.id)</script>
      <button id="a">A</button><input id="one"><input id="two"><button id="b" style="margin-top: 2000px">B</button>`);
    await Promise.all([
      click($('#a')),
      fill($('#one'), 'Ada'),
      click($('#b')),
      fill($('#two'), 'Bo'),
      hover($('#a')),
    ]);
    expect(await h.evaluate('[...log, one.value, two.value]')).toEqual(['a', 'b', 'Ada', 'Bo']);
  });

  it('lets an action go ahead of one that is waiting for it', async () => {
    await h.open(
      `<input onkeydown="late.hidden = false"><button id="late" hidden onclick="hidden = true">Go</button>`,
    );
    await Promise.all([click($('#late')), press($('input'), 'a')]);
    expect(await h.evaluate('late.hidden')).toBe(true);
  });

  it.each(['aborted', 'out of time'])('stops typing once it is %s', async (how) => {
    const controller = new AbortController();
    let keys = 0;
    // Each key waits for this answer, which is slow enough for keys to be sent one by one.
    const api = h.serve((_, response) => {
      if (++keys === 2) (how === 'aborted' ? () => controller.abort() : skipAnHour)();
      setTimeout(() => response.end(), 100);
    });
    await h.open(
      `<input id="field" oninput="const x = new XMLHttpRequest(); x.open('GET', '${api}', false); x.send()">`,
    );
    const error = await failure(fill($('input'), 'x'.repeat(80), { signal: controller.signal }));
    expect(error.name).toBe(how === 'aborted' ? 'AbortError' : 'WaitTimeoutError');
    // It has its turn only when the typing has ended.
    await press($('input'), 'End');
    expect(await h.evaluate('field.value')).toBe('xx');
  });
}
