import { click } from '@unflake/conditions';
import { database } from '@unflake/db-assert';
import { AddUserPage } from '../pages/add-user.ts';
import { connect, type TestConnection } from '../support/connection.ts';
import { outlast } from '../support/outlast.ts';

describe('Adding a user in the UI', () => {
  const addUser = new AddUserPage();
  let connection: TestConnection;

  beforeAll(async () => (connection = await connect()));
  afterAll(() => connection.close());

  it('adds exactly this row', async () => {
    await addUser.open();
    await addUser.fillIn({ name: 'Ines Moreau', email: 'ines@example.com', team: 'Design' });

    // The write lands after the response. Any change that is not listed or ignored fails.
    await database(connection.driver).expectChanges(
      () => click(addUser.save),
      {
        users: { inserted: [{ name: 'Ines Moreau', email: 'ines@example.com', team_id: 1 }] },
        teams: { updated: [{ before: { name: 'Design', size: 4 }, after: { size: 5 } }] },
      },
      { ignore: ['sessions', 'teams.updated_at'], stableFor: outlast('write') },
    );
  });
});
