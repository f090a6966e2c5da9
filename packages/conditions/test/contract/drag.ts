import { click, dragTo, texts, waitFor } from '@unflake/conditions';
import { expect, it } from 'vitest';
import { skipAnHour } from '../clock.ts';
import { openComponents } from '../components/pages.ts';
import { failure, timesOut } from '../failure.ts';
import type { Harness } from './harness.ts';

const BOARD = `<script>log = []</script><style>div { height: 60px }</style>
  <div id="card" draggable="true" ondragstart="event.dataTransfer.setData('text', 'Ada'); setTimeout(() => (bin.hidden = false))">Ada</div>
  <div id="wall" onclick="log.push('click')">Wall</div><div id="never" hidden></div><p style="height: 2000px"></p>
  <div id="bin" hidden ondragover="return false" ondrop="log.push(event.dataTransfer.getData('text')); return false">Bin</div>`;

export function dragContract(h: Harness) {
  const $ = (css: string) => h.locate(css);

  it('drags and drops by HTML, to a place that is far away and shows only then', async () => {
    await h.open(BOARD);
    await dragTo($('#card'), h.finder?.('#bin') ?? $('#bin'));
    expect(await h.evaluate('log')).toEqual(['Ada']);
  });

  it('fails a drag that is not dropped, and lets go', async () => {
    await h.open(BOARD);
    expect(await timesOut((options) => dragTo($('#card'), $('#none'), options))).toContain(
      'the destination matches 0 elements',
    );
    expect((await failure(dragTo($('#card'), $('#wall')))).message).toContain(
      /Firefox|WebKit/.test(h.name) ? 'cannot finish an HTML drag' : 'did not accept the drop',
    );
    const hurry = h.serve((_, response) => (skipAnHour(), response.end()));
    await h.evaluate(`void card.addEventListener('dragstart', () => fetch('${hurry}'))`);
    expect((await failure(dragTo($('#card'), $('#never')))).message).toContain('not visible');
    await click($('#wall'));
    expect(await h.evaluate('log')).toEqual(['click']);
  });

  it.each([
    ['SortableJS by HTML', 'sortable.js', '.native'],
    ['SortableJS by the pointer', 'sortable.js', '.fallback'],
    ['Angular CDK', 'cdk-drag.js', 'main'],
  ])('drags within and between lists of %s', async (_, file, board) => {
    await openComponents(h, file);
    const item = (text: string) => $(`${board} li`).filter({ text });
    await dragTo(item('a'), item('c'));
    await waitFor(texts($(`${board} .todo li`), ['b', 'c', 'a', 'd']));
    await dragTo(item('d'), item('b'));
    await waitFor(texts($(`${board} .todo li`), ['d', 'b', 'c', 'a']));
    await dragTo(item('c'), $(`${board} .done`));
    await waitFor(texts($(`${board} .done li`), ['c']));
  });
}
