import { ExpectedConditions as EC } from 'protractor';
import { AddUserPage } from '../../pages/add-user.ts';
import { UsersPage } from '../../pages/users.ts';
import { inbox } from '../../support/api.ts';
import { connect, type TestConnection } from '../../support/connection.ts';
import { demo } from '../../support/demo.ts';
import { importUsers } from '../../support/import-users.ts';
import { outlast } from '../../support/outlast.ts';
import { becomes, clickWhenReady, fillInUser, wait } from '../protractor-waits.ts';

describe('Adding a user', () => {
  const addUser = new AddUserPage();
  let connection: TestConnection;
  const added = () => connection.read('SELECT name, email, team_id FROM users WHERE id > 23');
  const hasAdded = (count: number) => async () => (await added()).length >= count;

  beforeAll(async () => (connection = await connect()));
  afterAll(() => connection.close());
  beforeEach(async () => {
    await addUser.open();
    await fillInUser();
  });

  it('adds exactly this row', async () => {
    await clickWhenReady(addUser.save);
    await wait(hasAdded(1));
    expect(await becomes(hasAdded(2), outlast('write'))).toBe(false);
    expect(await added()).toEqual([{ name: 'Ines Moreau', email: 'ines@example.com', team_id: 1 }]);
    expect(await connection.read('SELECT size FROM teams WHERE id = 1')).toEqual([{ size: 5 }]);
  });

  it('is caught saving twice', async () => {
    await clickWhenReady(addUser.saveAndAddAnother);
    await wait(hasAdded(1));
    expect(await becomes(hasAdded(2), outlast('write'))).toBe(true);
  });

  it('sends a mail that arrives late', async () => {
    const mails = async () => (await inbox.search('ines@example.com')).map((mail) => mail.body);
    await clickWhenReady(addUser.save);
    await wait(async () => (await mails()).length > 0, 10_000);
    expect(await mails()).toEqual(['Hello Ines Moreau, your account is ready.']);
  });
});

describe('Test data that is loaded over a socket', () => {
  const users = new UsersPage();
  const user = { name: 'Abel Varga', email: 'abel@example.com', teamId: 3, joinedOn: '2025-03-10' };

  beforeAll(() => importUsers(demo().importPort, [user], AbortSignal.timeout(5000)));

  it('is there before the first spec', async () => {
    await users.open();
    await wait(EC.textToBePresentInElement(users.range, '1–10 of 24'));
    expect(await users.names.first().getText()).toBe('Abel Varga');
  });
});
