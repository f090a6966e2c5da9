import { click, presenceOfAll, readTexts, waitFor, waitForChange } from '@unflake/conditions';
import { UsersPage } from '../pages/users.ts';

describe('A date column', () => {
  const users = new UsersPage();

  it('is sorted newest first after a click on its header', async () => {
    await users.open();
    await waitFor(presenceOfAll(users.rows));

    // The old rows stay for a while after the click, so wait until they differ.
    const shown = await waitForChange(
      () => readTexts(users.dates),
      () => click(users.sortByJoined),
    );

    const dates = shown.map((text) => Date.parse(text));
    expect(dates.filter(Number.isFinite).length).toBe(10);
    expect(dates).toEqual([...dates].sort((a, b) => b - a));
  });
});
