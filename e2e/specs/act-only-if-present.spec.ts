import { click, hidden, holds, visible, waitFor } from '@unflake/conditions';
import { expect } from '@unflake/expect-lite';
import { WelcomePage } from '../pages/welcome.ts';
import { outlast } from '../support/outlast.ts';

describe('A cookie banner that is only sometimes there', () => {
  const welcome = new WelcomePage();

  async function acceptCookiesIfAsked() {
    // The banner comes late, so one look is not enough. holds answers false where waitFor throws.
    const asked = await holds(visible(welcome.cookieBanner), { timeout: outlast('cookieBanner') });
    if (!asked) return 'not asked';
    await click(welcome.acceptCookies);
    await waitFor(hidden(welcome.cookieBanner));
    return 'accepted';
  }

  afterEach(() => welcome.forgetConsent());

  it('is accepted on the first visit, and passed over on the next', async () => {
    await welcome.open();
    await expect(acceptCookiesIfAsked()).to.be('accepted');

    await welcome.open();
    await expect(acceptCookiesIfAsked()).to.be('not asked');
  });
});
