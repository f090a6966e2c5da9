import { After, Before, Given, setDefaultTimeout, Then, When } from '@cucumber/cucumber';
import { click, count, hidden, readTexts, url, waitFor } from '@unflake/conditions';
import { expect, guard } from '@unflake/expect-lite';
import { browser } from 'protractor';
import { ReportsPage } from '../../pages/reports.ts';
import { SignInPage } from '../../pages/sign-in.ts';
import { UsersPage } from '../../pages/users.ts';
import { resetDemo } from '../../support/demo.ts';

const signIn = new SignInPage();
const users = new UsersPage();
const reports = new ReportsPage();

// Cucumber's own 5 s would end a step before a wait could say what it saw.
setDefaultTimeout(30_000);

Before(() => resetDemo());
After(guard());

Given('the sign-in page', () => signIn.open());
When('I sign in', () => signIn.signIn());
Then('I reach the welcome page', () => waitFor(url(browser, /\/welcome$/)));

Given('the users page', () => users.open());
When('I choose {int} rows a page', (size: number) => users.choosePageSize(size));
Then('I see {int} users', (rows: number) => waitFor(count(users.rows, rows)));

Given('the reports page', () => reports.open());
When('I run the report', async () => {
  await click(reports.run);
  await waitFor(hidden(reports.loaders));
});
Then('the report says {string}', (figure: string) =>
  expect(readTexts(reports.figures)).to.contain(figure),
);
