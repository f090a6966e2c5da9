import { fill, readTexts, settled, waitFor } from '@unflake/conditions';
import { expect } from '@unflake/expect-lite';
import { browser } from 'protractor';
import { TeamsPage } from '../pages/teams.ts';

describe('A search that starts a while after the last key', () => {
  const teams = new TeamsPage();

  beforeEach(() => teams.open());

  it('has its results once the page has settled', async () => {
    await fill(teams.search, 'ara');
    await waitFor(settled(browser));

    await expect(readTexts(teams.found)).to.beEqual([
      'Amara Okafor',
      "Ciara O'Brien",
      'Yara Mansour',
    ]);
  });

  it('is known to have found nothing', async () => {
    await fill(teams.search, 'Yara');
    await waitFor(settled(browser));
    await expect(readTexts(teams.found)).to.haveLength(1);

    // There is no new element to wait for, and the last result stays until the answer comes.
    await fill(teams.search, 'nobody');
    await waitFor(settled(browser));

    await expect(readTexts(teams.found)).to.beEqual([]);
  });
});
