import { anyText, waitFor } from '@unflake/conditions';
import { expect } from '@unflake/expect-lite';
import { UsersPage } from '../pages/users.ts';

describe('An element that is there before its text', () => {
  const users = new UsersPage();

  it('is read once it says anything', async () => {
    await users.open();

    await waitFor(anyText(users.range));

    await expect(users.range.getText()).to.be('1–10 of 23');
  });
});
