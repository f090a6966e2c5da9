import { click, hidden, readTexts, visible, waitFor } from '@unflake/conditions';
import { expect } from '@unflake/expect-lite';
import { ReportsPage } from '../pages/reports.ts';

describe('A slow job with several loaders', () => {
  const reports = new ReportsPage();

  it('is done when the last loader has gone', async () => {
    await reports.open();
    await click(reports.run);

    // failIf ends a long wait as soon as the job has failed.
    await waitFor(hidden(reports.loaders), { timeout: '20s', failIf: visible(reports.error) });

    await expect(readTexts(reports.figures)).to.beEqual(['23', '4', 'Engineering']);
  });
});
