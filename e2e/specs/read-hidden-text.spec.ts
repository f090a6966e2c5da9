import { property, waitFor } from '@unflake/conditions';
import { expect } from '@unflake/expect-lite';
import { ProfilePage } from '../pages/profile.ts';

describe('What getText cannot read', () => {
  const profile = new ProfilePage(3);

  beforeEach(() => profile.open());

  it('includes the text of a hidden element', async () => {
    await waitFor(property(profile.staffNumber, 'textContent', 'R-0003'));

    await expect(profile.staffNumber.getText()).to.be('');
  });

  it('includes markup', async () => {
    await waitFor(property(profile.access, 'innerHTML', 'Can <strong>view</strong> every team'));

    await expect(profile.access.getText()).to.be('Can view every team');
  });
});
