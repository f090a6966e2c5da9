import { expect } from '@unflake/expect-lite';
import { getJson } from '../support/api.ts';
import { userPageSchema } from '../support/user-page-schema.ts';

describe('A JSON response', () => {
  it('fits its schema', async () => {
    await expect(getJson<object>('/api/users?size=25')).to.matchSchema(userPageSchema);
  });
});
