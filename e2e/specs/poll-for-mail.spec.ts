import { click, waitFor } from '@unflake/conditions';
import { expect } from '@unflake/expect-lite';
import { AddUserPage } from '../pages/add-user.ts';
import { inbox } from '../support/api.ts';

describe('A mail that arrives late', () => {
  const addUser = new AddUserPage();

  it('is found by polling the inbox', async () => {
    await addUser.open();
    await addUser.fillIn({ name: 'Ines Moreau', email: 'ines@example.com', team: 'Design' });
    await click(addUser.save);

    // For a real mail provider: { timeout: '30m', interval: '1m' }.
    const mails = await waitFor(({ signal }) => inbox.search('ines@example.com', signal), {
      until: (found) => found.length > 0,
      timeout: '10s',
      interval: '100ms',
    });

    expect(mails.map((mail) => mail.body)).to.beEqual([
      'Hello Ines Moreau, your account is ready.',
    ]);
  });
});
