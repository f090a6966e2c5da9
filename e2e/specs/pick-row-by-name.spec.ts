import { click, visible, waitFor } from '@unflake/conditions';
import { ProfilePage } from '../pages/profile.ts';
import { UsersPage } from '../pages/users.ts';

describe("A table row, picked by a person's name", () => {
  const users = new UsersPage();
  const profile = new ProfilePage(5);

  it('leads to that person', async () => {
    await users.open();

    // The row does not exist yet: click waits for it.
    await click(users.row("Ciara O'Brien").$('a'));

    await waitFor(visible(profile.email));
    expect(await profile.email.getText()).toBe('ciara@example.com');
  });
});
