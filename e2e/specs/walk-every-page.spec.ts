import { click, readTable, text, texts, waitFor } from '@unflake/conditions';
import { expect } from '@unflake/expect-lite';
import { eachSeries } from '@unflake/promise-chain';
import { UsersPage } from '../pages/users.ts';
import { storedUsers } from '../support/stored-users.ts';

describe('A table with pages', () => {
  const users = new UsersPage();

  it('shows what the database holds, at every page size and on every page', async () => {
    const stored = await storedUsers();
    expect(stored).to.haveLength(23);
    await users.open();
    const sizes = await waitFor(texts(users.pageSizes, ['5', '10', '25']));

    // forEach with an async callback would start every click at once, and wait for none.
    await eachSeries(sizes.map(Number), async (size) => {
      await users.choosePageSize(size);
      const starts = [...stored.keys()].filter((index) => index % size === 0);

      await eachSeries(starts, async (start) => {
        if (start > 0) await click(users.next);
        const rows = stored.slice(start, start + size);
        const range = `${start + 1}–${start + rows.length} of ${stored.length}`;

        // The old rows stay until the new ones arrive. The range changes with them.
        await waitFor(text(users.range, range));
        await expect(readTable(users.table), range).to.beEqual(rows);
      });
    });
  });
});
