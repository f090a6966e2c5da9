import { waitForChange } from '@unflake/conditions';
import { expect } from '@unflake/expect-lite';
import { browser } from 'protractor';
import { SignInPage } from '../pages/sign-in.ts';

describe('An action that leads to another URL', () => {
  const signIn = new SignInPage();

  it('yields the new URL', async () => {
    await signIn.open();

    // The old URL is read before the action, so even an instant change is noticed.
    const newUrl = await waitForChange(
      () => browser.getCurrentUrl(),
      () => signIn.signIn(),
    );

    expect(newUrl).to.be(`${browser.baseUrl}/welcome`);
  });
});
