import { click, fill, locate, type Located } from '@unflake/conditions';

/** It names no driver, so it runs on Protractor's `browser` and on a Playwright page alike. */
export class SignInForm {
  private readonly form: Located;

  constructor(browser: Parameters<typeof locate>[0]) {
    this.form = locate(browser, '#sign-in');
  }

  get error(): Located {
    return this.form.locate({ role: 'alert' });
  }

  /** Ends with the click. The answer comes later. */
  async submit(email: string, password: string): Promise<void> {
    await fill(this.form.locate({ label: 'Email' }), email);
    await fill(this.form.locate({ label: 'Password' }), password);
    await click(this.form.locate({ role: 'button', name: 'Sign in' }));
  }
}
