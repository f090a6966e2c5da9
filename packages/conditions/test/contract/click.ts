import { click, press, readText, visible } from '@unflake/conditions';
import { expect, it } from 'vitest';
import { skipAnHour } from '../clock.ts';
import { failure, timesOut } from '../failure.ts';
import type { Find, Harness } from './harness.ts';

const LOG = `<script>
  const clicks = (window.clicks = []);
  addEventListener('click', (event) => clicks.push(event.target.id));
</script>`;
const VEIL = '<div id="veil" style="position: fixed; inset: 0"></div>';

export function clickContract(h: Harness, $: Find) {
  it('clicks once, when the element is there, visible, enabled and uncovered', async () => {
    await h.open(
      `${LOG}<button id="save" hidden disabled style="margin-top: 3000px">Save</button>${VEIL}`,
    );
    await h.soon('save.hidden = false', 100);
    await h.soon('save.disabled = false', 250);
    await h.soon('veil.remove()', 400);
    await click($('#save'));
    expect(await h.evaluate('clicks')).toEqual(['save']);
  });

  it('names what covers the element, and clicks nothing', async () => {
    await h.open(`${LOG}<button>Save</button>${VEIL}`);
    const message = await timesOut((options) => click($('button'), options));
    expect(message).toContain('covered by <div#veil>');
    expect(await h.evaluate('clicks')).toEqual([]);
  });

  it('waits for the element to stand still', async () => {
    await h.open('<button id="save" onclick="window.state = slide.playState">Save</button>');
    await h.evaluate(`void (window.slide = save.animate({ translate: ['0px', '20px'] }, 400))`);
    await click($('button'));
    expect(await h.evaluate('state')).toBe('finished');
  });

  it('scrolls out from under a fixed header', async () => {
    await h.open(`${LOG}<header style="position: fixed; top: 0; height: 200px; width: 100%"></header>
      <button id="save" style="margin: 1000px 0">Save</button>`);
    await h.evaluate('scrollTo(0, 950)');
    await click($('button'));
    expect(await h.evaluate('clicks')).toEqual(['save']);
  });

  it('takes the first visible match, and never a later one in its place', async () => {
    await h.open(
      `${LOG}<button hidden>0</button><button id="one" disabled>1</button><button>2</button>`,
    );
    expect(await timesOut((options) => click($('button'), options))).toContain('disabled');
    await h.evaluate('one.disabled = false');
    await click($('button'));
    expect(await h.evaluate('clicks')).toEqual(['one']);
  });

  it.each([
    ['covered', `document.body.insertAdjacentHTML('beforeend', '${VEIL}')`, 'veil.remove()'],
    ['replaced', 'save.replaceWith(save.cloneNode(true))', '0'],
  ])('tries again when the element was just %s', async (_, spoil, mend) => {
    await h.open(`${LOG}<button id="save">Save</button>`);
    // `failIf` runs between the look and the click, which is the one moment when this can happen.
    let looks = 0;
    const failIf = async () => {
      if (++looks <= 2) await h.evaluate(`void (${looks === 1 ? spoil : mend})`);
    };
    await click($('#save'), { failIf, timeout: '20s' });
    expect(await h.evaluate('clicks')).toEqual(['save']);
  });

  it('does not click again when the click outlasts the timeout', async () => {
    const skip = h.serve((_, response) => response.end(skipAnHour()));
    const stall = `with (new XMLHttpRequest()) open('GET', '${skip}', false), send()`;
    await h.open(`${LOG}<button id="save" onclick="${stall}">Save</button>`);
    await click($('#save'));
    expect(await h.evaluate('clicks')).toEqual(['save']);
  });

  it.each([
    ['a link', (to: string) => `<a id="go" href="${to}">Go</a>`],
    ['a form', (to: string) => `<form action="${to}"><button id="go">Go</button></form>`],
  ])('leaves no look to the page that %s has left', async (_, html) => {
    const next = h.serve((_, response) =>
      setTimeout(() => response.writeHead(200, { 'content-type': 'text/html' }).end('<p>new'), 300),
    );
    await h.open(`<p>old</p>${html(next)}`);
    await click($('#go'));
    expect(await readText($('p'))).toBe('new');
  });

  // A form is sent in a task of its own, which other work holds back and a look may overtake.
  it.each([
    ['a click', '<button>Go</button>', () => click($('button'))],
    ['a script', '<b onclick="parentNode.submit()">Go</b>', () => click($('b'))],
    ['Enter', '<input>', () => press($('input'), 'Enter')],
  ])('leaves no look to a busy page whose form %s has sent', async (_, control, send) => {
    const work = `for (let i = 0; i < 5; i++) window.scheduler?.postTask(() => {
      for (const end = Date.now() + 20; Date.now() < end; );
    }, { priority: 'user-blocking' })`;
    await h.open(
      `<p>old</p><form action="${h.serve('<p>new')}" onformdata="${work}">${control}</form>`,
    );
    await send();
    expect(await readText($('p'))).toBe('new');
  });

  it('returns from a link that leads nowhere', async () => {
    const empty = h.serve((_, response) => response.writeHead(204).end());
    await h.open(`<p>old</p><a href="${empty}">Go</a>`);
    await click($('a'));
    expect(await readText($('p'))).toBe('old');
  });

  it('picks an option of a drop-down list, once', async () => {
    await h.open(`<script>changes = []</script><select onchange="changes.push(this.value)">
      <option>User<optgroup label="Staff"><option>Editor<option id="admin">Admin</select>`);
    await click($('#admin'));
    expect(await h.evaluate('changes')).toEqual(['Admin']);
  });

  it('does not click once failIf holds', async () => {
    await h.open(`${LOG}<button>Save</button><p class="error">No</p>`);
    const error = await failure(click($('button'), { failIf: visible($('.error')) }));
    expect(error.name).toBe('WaitFailedError');
    expect(await h.evaluate('clicks')).toEqual([]);
  });
}
