import {
  absent,
  alertOpen,
  click,
  consistently,
  firstOf,
  hidden,
  holds,
  replaced,
  text,
  visible,
  waitFor,
} from '@unflake/conditions';
import { expect, it } from 'vitest';
import { failure, timesOut } from '../failure.ts';
import type { Harness } from './harness.ts';

// It shows for one frame.
const FLASH = `<script>function flash() {
  document.body.insertAdjacentHTML('beforeend', '<p id="toast">Saved</p>');
  return new Promise((gone) => requestAnimationFrame(() => requestAnimationFrame(() => gone(toast.remove()))));
}</script>`;
const RESTLESS = `<ul id="list"></ul><script>setInterval(() => (list.innerHTML = ('<li>' + Math.random()).repeat(200)), 10)</script>`;

/** `action`, and what the page records between our calls. */
export function recordingContract(h: Harness) {
  const saved = () => text(h.locate('#toast'), 'Saved');
  const save = () => click(h.locate('button'));

  it('sees what its action brings about for one frame, and acts once', async () => {
    await h.open(
      `${FLASH}<script>clicks = 0</script><button onclick="clicks++; flash()">Save</button>`,
    );
    expect(await waitFor(saved(), { action: save })).toBe('Saved');
    expect(await h.evaluate('clicks')).toBe(1);
  });

  it('does not count what held before, until it holds anew', async () => {
    await h.open('<p id="toast">Saved</p>');
    let hasActed = false;
    const idle = () => void (hasActed = true);
    expect(
      await timesOut(
        (options) => waitFor(saved(), { ...options, action: idle }),
        () => hasActed,
      ),
    ).toContain('It held before the action too');
    await waitFor(saved(), {
      action: () => h.evaluate('void toast.replaceWith(toast.cloneNode(true))'),
    });
    await waitFor(saved(), {
      action: () =>
        h.evaluate(
          'void (toast.hidden = true, requestAnimationFrame(() => (toast.hidden = false)))',
        ),
    });
  });

  it('sees an outcome behind one that is left over', async () => {
    await h.open('<p id="toast">Saved</p><p id="error" hidden>No</p>');
    const outcomes = firstOf({ saved: saved(), failed: visible(h.locate('#error')) });
    const action = () => h.evaluate('void (error.hidden = false)');
    expect(await waitFor(outcomes, { action })).toBe('failed');
  });

  it("waits for the action's end, and hands its error through", async () => {
    await h.open(FLASH);
    const broken = new Error('broken');
    const action = async () => {
      await h.evaluate('flash()');
      await h.evaluate('0');
      throw broken;
    };
    expect(await failure(waitFor(saved(), { action }))).toBe(broken);
    expect(await failure(holds(saved(), { action }))).toBe(broken);
  });

  it('follows the action across a navigation', async () => {
    await h.open(
      `<form action="${h.serve('<p id="toast">Saved</p><button>Save</button>')}"><button>Save</button></form><p id="toast">Saved</p>`,
    );
    await waitFor(saved(), { action: save });
    expect(await h.evaluate('document.forms.length')).toBe(0);
  });

  it('sees what showed just before a navigation', async () => {
    await h.open(
      `${FLASH}<button onclick="flash().then(() => (location.href = '${h.serve('<h1>Next</h1>')}'))">Save</button>`,
    );
    await waitFor(saved(), { action: () => save().then(() => waitFor(visible(h.locate('h1')))) });
  });

  it.each([
    ['at once', 'ask()'],
    ['a moment later', 'setTimeout(ask, 15)'],
  ])('hands over a dialog that the action opens %s', async (_, handler) => {
    await h.open(
      `<script>ask = () => (out.textContent = confirm('Sure?'))</script><button onclick="${handler}">Drop</button><p id="out"></p>`,
    );
    await (await waitFor(alertOpen(h.browser), { action: save })).accept();
    await waitFor(text(h.locate('#out'), 'true'));
  });

  it('knows when an element has been replaced', async () => {
    await h.open(
      `<p id="row">Ada</p><button onclick="setTimeout(() => row.replaceWith(row.cloneNode(true), 'new'), 50)">Reload</button>`,
    );
    await waitFor(replaced(h.locate('p')), { action: save });
    expect(await h.evaluate('document.body.textContent')).toContain('new');
    expect(
      await timesOut((options) => waitFor(replaced(h.locate('p')), { ...options, action() {} })),
    ).toContain('1 of 1 element still there');
    expect((await failure(waitFor(replaced(h.locate('p'))))).message).toContain(
      'needs the action option',
    );
  });

  it.each([
    ['consistently', (options: object) => consistently(hidden(h.locate('#toast')), '1m', options)],
    ['failIf', (options: object) => waitFor(() => false, { ...options, failIf: saved() })],
    [
      'failIf of a click',
      (options: object) => click(h.locate('nav'), { ...options, failIf: saved() }),
    ],
  ])('misses no frame of a restless page in %s', async (_, wait) => {
    await h.open(FLASH + RESTLESS);
    expect((await failure(wait(h.meanwhile('flash()')))).message).toMatch(
      /did not hold|failIf held/,
    );
  });

  it('ends its record with the wait', async () => {
    await h.open(`<script>looks = 0; document.querySelectorAll = () => (looks++, [])</script>`);
    // A record that nobody ended would then last for a minute.
    await waitFor(absent(h.locate('p')), { stableFor: 50, timeout: '1h' });
    const twoFrames =
      'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => done(looks))))';
    expect(await h.evaluate(twoFrames)).toBeGreaterThan(1);
    const hasEnded = async () => (await h.evaluate(twoFrames)) === (await h.evaluate(twoFrames));
    await waitFor(hasEnded, { timeout: '30s' });
  });
}
