import { $, browser } from 'protractor';
import { CONSENT_COOKIE } from '../app/routes/consent.ts';
import { openPlainPage } from './open.ts';

export class WelcomePage {
  readonly heading = $('h1');
  readonly usersLink = $('#open-users');
  readonly cookieBanner = $('#cookie-banner');
  readonly acceptCookies = $('#cookie-banner button');

  open(): Promise<void> {
    return openPlainPage('/welcome');
  }

  /** Brings the cookie banner back, from the next visit. */
  async forgetConsent(): Promise<void> {
    await browser.manage().deleteCookie(CONSENT_COOKIE);
  }
}
