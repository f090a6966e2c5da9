import { critical } from '@unflake/bail';
import { click, count, presenceOfAll, readTable, url, visible, waitFor } from '@unflake/conditions';
import { database } from '@unflake/db-assert';
import { expect, objectContaining } from '@unflake/expect-lite';
import { browser } from 'protractor';
import { AddUserPage } from '../../pages/add-user.ts';
import { SignInPage } from '../../pages/sign-in.ts';
import { UsersPage } from '../../pages/users.ts';
import { connect, type TestConnection } from '../../support/connection.ts';
import { outlast } from '../../support/outlast.ts';

const users = new UsersPage();

async function openUsers() {
  await users.open();
  await waitFor(presenceOfAll(users.rows));
}

describe('Ordinary failures', () => {
  let connection: TestConnection;

  beforeAll(async () => (connection = await connect()));
  afterAll(() => connection.close());

  it('a wait says what it saw', async () => {
    await openUsers();
    await waitFor(count(users.rows, 11), { timeout: '2s' });
  });

  it('an assertion shows only what differs', async () => {
    await openUsers();
    const [first] = await readTable(users.table);
    expect(first).to.beEqual(objectContaining({ Name: 'Amara Okafor', Team: 'Sales' }));
  });

  it('a database check shows the rows', async () => {
    const addUser = new AddUserPage();
    await addUser.open();
    await addUser.fillIn({ name: 'Ines Moreau', email: 'ines@example.com', team: 'Design' });
    await database(connection.driver).expectCountChange(
      'users',
      +1,
      () => click(addUser.saveAndAddAnother),
      { stableFor: outlast('write') },
    );
  });

  it('the guard catches an assertion with no matcher', () => {
    expect('Users');
  });

  it('do not stop the run', openUsers);
});

describe('A critical failure', () => {
  it(
    'signs in',
    critical(async () => {
      const signIn = new SignInPage();
      await signIn.open();
      await signIn.signIn({ email: 'admin@example.com', password: 'wrong' });
      await waitFor(url(browser, /\/welcome$/), { failIf: visible(signIn.error) });
    }),
  );

  it('skips the next spec', openUsers);
});

describe('A later suite', () => {
  it('is skipped too', openUsers);
});
