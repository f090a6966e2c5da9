import { anyText, waitFor } from '@unflake/conditions';
import { expect } from '@unflake/expect-lite';
import { withTimeout } from '@unflake/promise-chain';
import { UsersPage } from '../pages/users.ts';
import { demo } from '../support/demo.ts';
import { importUsers } from '../support/import-users.ts';

describe('Test data that is loaded over a socket', () => {
  const users = new UsersPage();
  const data = [
    { name: 'Abel Varga', email: 'abel@example.com', teamId: 3, joinedOn: '2025-03-10' },
  ];

  // Protractor awaits onPrepare too, so the same call there loads data for a whole run.
  beforeAll(() =>
    withTimeout(({ signal }) => importUsers(demo().importPort, data, signal), '5s', {
      name: 'load test data',
    }),
  );

  it('is there before the first spec', async () => {
    await users.open();

    await expect(waitFor(anyText(users.range))).to.be('1–10 of 24');
    await expect(users.names.first().getText()).to.be('Abel Varga');
  });
});
