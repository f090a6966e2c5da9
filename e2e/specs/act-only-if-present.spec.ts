import { click, hidden, holds, visible, waitFor } from '@unflake/conditions';
import { WelcomePage } from '../pages/welcome.ts';

describe('A cookie banner that is only sometimes there', () => {
  const welcome = new WelcomePage();

  async function acceptCookiesIfAsked() {
    // The banner comes late, so one look is not enough. holds answers false where waitFor throws.
    if (!(await holds(visible(welcome.cookieBanner), { timeout: '1s' }))) return 'not asked';
    await click(welcome.acceptCookies);
    await waitFor(hidden(welcome.cookieBanner));
    return 'accepted';
  }

  afterEach(() => welcome.forgetConsent());

  it('is accepted on the first visit, and passed over on the next', async () => {
    await welcome.open();
    expect(await acceptCookiesIfAsked()).toBe('accepted');

    await welcome.open();
    expect(await acceptCookiesIfAsked()).toBe('not asked');
  });
});
