import { click } from '@unflake/conditions';
import { $ } from 'protractor';
import { ADMIN } from '../app/routes/session.ts';
import { openPlainPage } from './open.ts';

export class SignInPage {
  readonly email = $('[name=email]');
  readonly password = $('[name=password]');
  readonly submit = $('#sign-in button');
  readonly error = $('#sign-in .error');

  open(): Promise<void> {
    return openPlainPage('/sign-in');
  }

  /** Ends with the click. The answer comes later. */
  async signIn({ email, password } = ADMIN): Promise<void> {
    await this.email.sendKeys(email);
    await this.password.sendKeys(password);
    await click(this.submit);
  }
}
