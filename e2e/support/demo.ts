import { browser } from 'protractor';
import { startApp, type App } from '../app/app.ts';
import { SESSION_COOKIE } from '../app/routes/session.ts';
import type { Database } from '../app/storage/database.ts';
import { createSession } from '../app/storage/sessions.ts';

let app: App | undefined;

/** The app that this runner process tests. */
export function demo(): App {
  if (!app) throw new Error('The demo app is not running. Call startDemo in onPrepare.');
  return app;
}

/** Starts the app and signs the browser in, so that only specs about signing in pay for it. */
export async function startDemo(database?: Database): Promise<void> {
  app = await startApp({ seed: process.env.DEMO_SEED, database });
  browser.baseUrl = app.url;
  // Each browser.get passes through this page. The default, a data: URL, is slower in Chromium.
  browser.resetUrl = 'about:blank';
  // WebDriver sets cookies only for the site that it is on.
  await browser.driver.get(`${app.url}/help`);
  const value = await createSession(app.database);
  await browser.manage().addCookie({ name: SESSION_COOKIE, value });
}

/** Call between tests. */
export function resetDemo(): Promise<void> {
  return demo().reset();
}

export async function stopDemo(): Promise<void> {
  await app?.close();
  app = undefined;
}
