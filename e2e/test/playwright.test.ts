import { text, url, waitFor } from '@unflake/conditions';
import { launchPlaywright } from '@unflake/lib-testing/browsers';
import { expect, it, onTestFinished } from 'vitest';
import { startApp } from '../app/app.ts';
import { ADMIN } from '../app/routes/session.ts';
import { SignInForm } from '../pages/sign-in-form.ts';

it("runs the suite's sign-in form on Playwright, unchanged", async () => {
  const [app, page] = await Promise.all([startApp({}), launchPlaywright()]);
  onTestFinished(() =>
    page
      .context()
      .browser()!
      .close()
      .then(() => app.close()),
  );
  await page.goto(`${app.url}/sign-in`);
  const patient = { timeout: '1m' } as const;

  const form = new SignInForm(page);
  await form.submit(ADMIN.email, 'wrong');
  await waitFor(text(form.error, /password/), patient);
  await form.submit(ADMIN.email, ADMIN.password);

  expect(await waitFor(url(page, /welcome/), patient)).toBe(`${app.url}/welcome`);
});
