import { browser } from 'protractor';
import { ADMIN } from '../app/routes/session.ts';
import { openPlainPage } from './open.ts';
import { SignInForm } from './sign-in-form.ts';

export class SignInPage extends SignInForm {
  constructor() {
    super(browser);
  }

  open(): Promise<void> {
    return openPlainPage('/sign-in');
  }

  signIn({ email, password } = ADMIN): Promise<void> {
    return this.submit(email, password);
  }
}
