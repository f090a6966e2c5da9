import { click, presenceOfAll, readTexts, waitFor, waitForChange } from '@unflake/conditions';
import { expect } from '@unflake/expect-lite';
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

    expect(shown).to.haveLength(10); // An empty list is sorted too.
    expect(shown).to.beSorted({ order: 'descending', by: Date.parse });
  });
});
