import { click } from '@unflake/conditions';
import { database } from '@unflake/db-assert';
import { expect } from '@unflake/expect-lite';
import { AddUserPage } from '../pages/add-user.ts';
import { connect, type TestConnection } from '../support/connection.ts';
import { outlast } from '../support/outlast.ts';

describe('A button that saves twice', () => {
  const addUser = new AddUserPage();
  let connection: TestConnection;

  beforeAll(async () => (connection = await connect()));
  afterAll(() => connection.close());

  it('is caught, even if the second row lands later', async () => {
    await addUser.open();
    await addUser.fillIn({ name: 'Ines Moreau', email: 'ines@example.com', team: 'Design' });

    // For a moment there may be just one new row. stableFor keeps looking after that.
    const savesOnce = database(connection.driver).expectCountChange(
      'users',
      +1,
      () => click(addUser.saveAndAddAnother),
      { stableFor: outlast('write') },
    );

    // Your own spec would await savesOnce, and fail.
    await expect(savesOnce).to.reject('users: expected 1 inserted row, but found 2');
  });
});
