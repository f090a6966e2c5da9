import { waitForChange } from '@unflake/conditions';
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

    expect(newUrl).toBe(`${browser.baseUrl}/welcome`);
  });
});
