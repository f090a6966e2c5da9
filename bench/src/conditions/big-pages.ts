import { absent, consistently, locate, readTexts, visible, waitFor } from '@unflake/conditions';
import { launchPlaywright, launchProtractor, type PageServer } from '@unflake/lib-testing/browsers';
import { mediansInTurn, type Comparison } from '../report.ts';
import { durations } from './measure.ts';

const table = (row: (index: number) => string): string =>
  `<table>${Array.from({ length: 10_000 }, (_, index) => `<tr>${row(index)}`).join('')}</table>`;

const FORM = table((i) => `<td><label>Price ${i} <input></label><td><button>Edit ${i}</button>`);

/** `work()` takes 100 steps, each a 20 ms timer and a change to the page, and gives the time it took. */
const APP = `<p id="progress" style="contain: strict; height: 20px"></p>${table((i) => `<td>User ${i}<td>u${i}@example.test<td>x`)}<script>
  window.work = async () => {
    const start = performance.now();
    for (let step = 0; step < 100; step++) {
      await new Promise((done) => setTimeout(done, 20));
      progress.textContent = step;
    }
    return performance.now() - start;
  };
</script>`;

export async function namedLookups(_: string, pages: PageServer): Promise<Comparison[]> {
  const page = await launchPlaywright();
  await page.goto(pages.serve(FORM));
  const [name, label] = ['Edit 9000', 'Price 9000'];
  // Chromium remembers each control's labels until the page changes, and then a peer is about as fast.
  const afterChange = (search: () => Promise<unknown>) => async (): Promise<void> => {
    await page.evaluate(`document.head.appendChild(document.createElement('label')).remove()`);
    await search();
  };
  const find = (selector: object) => () => readTexts(locate(page, selector), { timeout: '1m' });
  const { role, byRole, labelled, byLabel } = await durations(3, {
    role: afterChange(find({ role: 'button', name })),
    byRole: afterChange(() => page.getByRole('button', { name, exact: true }).count()),
    labelled: afterChange(find({ label })),
    byLabel: afterChange(() => page.getByLabel(label, { exact: true }).count()),
  }).finally(() => page.context().browser()?.close());
  const lookup = { unit: 'ms', atMost: 1 / 10 };
  return [
    {
      ...lookup,
      work: 'Finding by role and name in 10,000 rows, after a change',
      ours: role,
      peerName: '`getByRole`',
      peer: byRole,
    },
    {
      ...lookup,
      work: 'Finding by label in 10,000 rows, after a change',
      ours: labelled,
      peerName: '`getByLabel`',
      peer: byLabel,
    },
  ];
}

export async function watchedPace(_: string, pages: PageServer): Promise<Comparison[]> {
  const page = await launchPlaywright();
  await page.goto(pages.serve(APP));
  const work = (): Promise<number> => page.evaluate('work()');
  const watching = (selector: string | object) => async (): Promise<number> => {
    const [took] = await Promise.all([work(), consistently(absent(locate(page, selector)), '2s')]);
    return took;
  };
  const { alone, ...watched } = await mediansInTurn(3, {
    alone: work,
    'a text': watching({ text: 'Failed' }),
    'a pattern': watching({ text: /failed|error/i }),
    'a role': watching({ role: 'alert' }),
    'a selector': watching('.error'),
  }).finally(() => page.context().browser()?.close());
  return Object.entries(watched).map(([name, ours]) => ({
    work: `An app's pace beside 10,000 rows, while \`consistently\` watches for ${name}`,
    unit: 'ms',
    ours,
    peerName: 'no wait',
    peer: alone,
    atMost: 1.1,
  }));
}

export async function waitsAtOnce(address: string, pages: PageServer): Promise<Comparison[]> {
  const browser = await launchProtractor(address);
  await browser.driver.get(pages.serve('<p>Here</p>'));
  const wait = (): Promise<unknown> =>
    waitFor(visible(locate(browser, 'p')), { stableFor: 300, timeout: '1m' });
  const { ours, peer } = await durations(3, {
    ours: () => Promise.all(Array.from({ length: 20 }, wait)),
    peer: wait,
  }).finally(() => browser.driver.quit());
  return [
    {
      work: '20 waits with `stableFor` at once, Protractor',
      unit: 'ms',
      ours,
      peerName: 'one such wait',
      peer,
    },
  ];
}
