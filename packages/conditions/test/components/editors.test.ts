import { fill } from '@unflake/conditions';
import { beforeAll, describe, expect, it } from 'vitest';
import { useDriver } from '../contract/harness.ts';
import { openComponents } from './pages.ts';

const TEXTS = [
  'one\ntwo',
  'Ada',
  'Hi 😀 there  é',
  `${'long '.repeat(24)}end`,
  'a\n\nb (c)\n',
  '',
  'if (a) {\n  b["c"]\n}',
];

// One driver for each way of sending keys.
describe.each(['protractor', 'playwright'] as const)('on %s', (driver) => {
  const h = useDriver(driver);
  beforeAll(() => openComponents(h, 'editors.jsx'));

  it.each(['Slate', 'Lexical', 'ProseMirror', 'CodeMirror'])(
    'gives %s just the text',
    async (name) => {
      const saved = [];
      for (const text of TEXTS) {
        await fill(h.locate(`main > [class^="${name}"]`), text);
        saved.push(await h.evaluate(`models.${name}()`));
      }
      expect(saved).toEqual(TEXTS);
    },
  );

  it('fills a frame in design mode', async () => {
    await h.open(`<iframe srcdoc="<script>document.designMode = 'on'</script>"></iframe>`);
    await fill(h.locate('iframe').locate('body'), 'one\ntwo');
    expect(await h.evaluate('frames[0].document.body.innerText')).toBe('one\ntwo');
    await fill(h.locate('iframe'), 'new');
    expect(await h.evaluate('frames[0].document.body.innerText')).toBe('new');
  });
});
