import { property, waitFor } from '@unflake/conditions';
import { ProfilePage } from '../pages/profile.ts';

describe('What getText cannot read', () => {
  const profile = new ProfilePage(3);

  beforeEach(() => profile.open());

  it('includes the text of a hidden element', async () => {
    await waitFor(property(profile.staffNumber, 'textContent', 'R-0003'));

    expect(await profile.staffNumber.getText()).toBe('');
  });

  it('includes markup', async () => {
    await waitFor(property(profile.access, 'innerHTML', 'Can <strong>view</strong> every team'));

    expect(await profile.access.getText()).toBe('Can view every team');
  });
});
