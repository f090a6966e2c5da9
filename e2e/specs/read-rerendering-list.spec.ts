import { hidden, holds, presenceOfAll, readTexts, waitFor } from '@unflake/conditions';
import { ActivityPage } from '../pages/activity.ts';

describe('A list that re-renders all the time', () => {
  const activity = new ActivityPage();

  beforeEach(async () => {
    await activity.open();
    await waitFor(presenceOfAll(activity.events));
  });

  it('is read whole, with no stale element', async () => {
    expect(await readTexts(activity.events)).toEqual([
      'Vera Horvat joined Engineering',
      'Noah Dubois joined Support',
      'Yara Mansour joined Sales',
      'Jonas Dahl joined Engineering',
      'Greta Keller joined Design',
    ]);
  });

  it('is never mistaken for hidden', async () => {
    expect(await holds(hidden(activity.events), { timeout: '300ms' })).toBe(false);
  });
});
