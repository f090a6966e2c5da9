import { $, browser, by, element, ExpectedConditions as EC } from 'protractor';
import { ProfilePage } from '../../pages/profile.ts';
import { UsersPage } from '../../pages/users.ts';
import { storedUsers } from '../../support/stored-users.ts';
import { clickWhenReady, select, textsOf, wait } from '../protractor-waits.ts';

describe('The users table', () => {
  const users = new UsersPage();

  beforeEach(() => users.open());

  it('has rows', async () => {
    await wait(EC.presenceOf(users.rows.first()));
    expect(await users.names.first().getText()).toBe('Amara Okafor');
  });

  it('has an exact number of rows', async () => {
    await select($('#page-size'), '25');
    await wait(async () => (await users.rows.count()) === 23);
    expect(await users.names.last().getText()).toBe('Zoë Martin');
  });

  it('has a range that says anything', async () => {
    await wait(async () => (await users.range.getText()) !== '');
    expect(await users.range.getText()).toBe('1–10 of 23');
  });

  it("has a row that is picked by a person's name", async () => {
    const { email } = new ProfilePage(5);
    await clickWhenReady(element(by.linkText("Ciara O'Brien")));
    await wait(EC.visibilityOf(email));
    expect(await email.getText()).toBe('ciara@example.com');
  });

  it('is sorted newest first after a click on the header', async () => {
    await wait(EC.presenceOf(users.rows.first()));
    await clickWhenReady(users.sortByJoined);
    await wait(EC.stalenessOf(users.spinner));

    const dates = (await textsOf(users.dates)).map((text) => Date.parse(text));
    expect(dates.filter(Number.isFinite).length).toBe(10);
    expect(dates).toEqual([...dates].sort((a, b) => b - a));
  });

  it('shows what the database holds, at every page size and on every page', async () => {
    const stored = await storedUsers();
    expect(stored.length).toBe(23);
    for (const size of [5, 10, 25]) {
      await select($('#page-size'), String(size));
      for (let start = 0; start < stored.length; start += size) {
        if (start > 0) await clickWhenReady(users.next);
        const rows = stored.slice(start, start + size);
        const range = `${start + 1}–${start + rows.length} of 23`;
        // textToBePresentInElement would find "1–23" in the old "21–23".
        await wait(async () => (await users.range.getText()) === range);

        // One script, since a getText for each cell would be needlessly slow.
        const cells = await browser.executeScript(
          'return [...document.querySelectorAll("#users td")].map((cell) => cell.innerText)',
        );
        expect(cells).toEqual(rows.flatMap((row) => Object.values(row)));
      }
    }
  });
});
