import { allOf, firstOf, pageIdle, url, visible, waitFor } from '@unflake/conditions';
import { expect } from '@unflake/expect-lite';
import { browser } from 'protractor';
import { SignInPage } from '../pages/sign-in.ts';
import { WelcomePage } from '../pages/welcome.ts';

describe('Signing in, on pages with no Angular', () => {
  const signIn = new SignInPage();
  const welcome = new WelcomePage();
  // The sign-in page is idle too, so the URL must say that we have left it.
  const signedIn = allOf(url(browser, /\/welcome$/), pageIdle(browser));

  beforeEach(() => signIn.open());

  it('waits for the next page to load', async () => {
    await signIn.signIn();

    await waitFor(signedIn);

    await expect(welcome.heading.getText()).to.be('Welcome back');
  });

  it('learns of a refusal without waiting for a timeout', async () => {
    await signIn.signIn({ email: 'admin@example.com', password: 'wrong' });

    const outcome = await waitFor(firstOf({ signedIn, refused: visible(signIn.error) }));

    expect(outcome).to.be('refused');
  });
});
