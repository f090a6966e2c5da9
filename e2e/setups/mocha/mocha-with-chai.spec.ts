import { critical } from '@unflake/bail';
import { click, eventually, readTexts, url, waitFor } from '@unflake/conditions';
import { database } from '@unflake/db-assert';
import { eachSeries } from '@unflake/promise-chain';
import { expect } from 'chai';
import { browser } from 'protractor';
import { AddUserPage } from '../../pages/add-user.ts';
import { SignInPage } from '../../pages/sign-in.ts';
import { UsersPage } from '../../pages/users.ts';
import { connect } from '../../support/connection.ts';
import { resetDemo } from '../../support/demo.ts';
import { outlast } from '../../support/outlast.ts';

describe('Under Mocha with Chai', () => {
  beforeEach(resetDemo);

  it(
    'signing in is critical',
    critical(async () => {
      const signIn = new SignInPage();
      await signIn.open();
      await signIn.signIn();
      await waitFor(url(browser, /\/welcome$/));
    }),
  );

  it('a Chai assertion is retried until it holds', async () => {
    const users = new UsersPage();
    await users.open();

    await eachSeries([5, 10], async (size) => {
      await users.choosePageSize(size);
      await eventually(async () => {
        expect(await readTexts(users.names)).to.have.lengthOf(size);
      });
    });
  });

  it('the changes to the database are plain data', async () => {
    const addUser = new AddUserPage();
    await addUser.open();
    await addUser.fillIn({ name: 'Ines Moreau', email: 'ines@example.com', team: 'Design' });
    const connection = await connect();

    try {
      const db = database(connection.driver, { stableFor: outlast('write') });
      const changes = await db.expectCountChange('users', +1, () => click(addUser.save));

      expect(changes.users?.inserted[0]).to.include({ name: 'Ines Moreau', team_id: 1 });
    } finally {
      await connection.close();
    }
  });
});
