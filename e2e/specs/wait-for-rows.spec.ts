import { count, presenceOfAll, waitFor } from '@unflake/conditions';
import { expect } from '@unflake/expect-lite';
import { browser } from 'protractor';
import { UsersPage } from '../pages/users.ts';

describe('A list whose rows arrive late', () => {
  const users = new UsersPage();

  beforeEach(() => users.open());

  it('has rows after browser.wait, which takes a condition as it is', async () => {
    await browser.wait(presenceOfAll(users.rows), 5000);

    await expect(users.names.first().getText()).to.be('Amara Okafor');
  });

  it('has an exact number of rows', async () => {
    await users.choosePageSize(25);
    await waitFor(count(users.rows, 23));

    await expect(users.names.last().getText()).to.be('Zoë Martin');
  });
});
