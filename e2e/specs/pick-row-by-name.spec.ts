import { click, visible, waitFor } from '@unflake/conditions';
import { expect } from '@unflake/expect-lite';
import { ProfilePage } from '../pages/profile.ts';
import { UsersPage } from '../pages/users.ts';

describe("A table row, picked by a person's name", () => {
  const users = new UsersPage();
  const profile = new ProfilePage(5);

  it('leads to that person', async () => {
    await users.open();

    // The row does not exist yet: click waits for it.
    await click(users.row("Ciara O'Brien").locate('a'));

    await waitFor(visible(profile.email));
    await expect(profile.email.getText()).to.be('ciara@example.com');
  });
});
