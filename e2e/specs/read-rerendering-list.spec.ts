import { hidden, holds, presenceOfAll, readTexts, waitFor } from '@unflake/conditions';
import { expect } from '@unflake/expect-lite';
import { ActivityPage } from '../pages/activity.ts';

describe('A list that re-renders all the time', () => {
  const activity = new ActivityPage();

  beforeEach(async () => {
    await activity.open();
    await waitFor(presenceOfAll(activity.events));
  });

  it('is read whole, with no stale element', async () => {
    await expect(readTexts(activity.events)).to.beEqual([
      'Vera Horvat joined Engineering',
      'Noah Dubois joined Support',
      'Yara Mansour joined Sales',
      'Jonas Dahl joined Engineering',
      'Greta Keller joined Design',
    ]);
  });

  it('is never mistaken for hidden', async () => {
    await expect(holds(hidden(activity.events), { timeout: '300ms' })).to.be(false);
  });
});
