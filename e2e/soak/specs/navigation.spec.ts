import { browser, ExpectedConditions as EC } from 'protractor';
import { ADMIN } from '../../app/routes/session.ts';
import { SignInPage } from '../../pages/sign-in.ts';
import { TeamsPage } from '../../pages/teams.ts';
import { WelcomePage } from '../../pages/welcome.ts';
import { outlast } from '../../support/outlast.ts';
import { closeOtherTabs, switchToOtherTab } from '../../support/tabs.ts';
import { becomes, clickWhenReady, wait } from '../protractor-waits.ts';

const welcome = new WelcomePage();

describe('A cookie banner that is only sometimes there', () => {
  async function acceptCookiesIfAsked() {
    if (!(await becomes(EC.visibilityOf(welcome.cookieBanner), outlast('cookieBanner'))))
      return 'not asked';
    await clickWhenReady(welcome.acceptCookies);
    await wait(EC.invisibilityOf(welcome.cookieBanner));
    return 'accepted';
  }

  afterEach(() => welcome.forgetConsent());

  it('is accepted on the first visit, and passed over on the next', async () => {
    await welcome.open();
    expect(await acceptCookiesIfAsked()).toBe('accepted');
    await welcome.open();
    expect(await acceptCookiesIfAsked()).toBe('not asked');
  });
});

describe('Signing in, on pages with no Angular', () => {
  const page = new SignInPage();

  async function signIn(password: string) {
    await page.open();
    await page.email.sendKeys(ADMIN.email);
    await page.password.sendKeys(password);
    await clickWhenReady(page.submit);
  }

  it('waits for the next page to load', async () => {
    await signIn(ADMIN.password);
    await wait(EC.and(EC.urlContains('/welcome'), EC.visibilityOf(welcome.heading)));
    expect(await welcome.heading.getText()).toBe('Welcome back');
  });

  it('learns of a refusal without waiting for a timeout', async () => {
    await signIn('wrong');
    await wait(EC.or(EC.urlContains('/welcome'), EC.visibilityOf(page.error)));
    expect(await page.error.isDisplayed()).toBe(true);
  });

  it('yields the new URL', async () => {
    await signIn(ADMIN.password);
    await wait(EC.not(EC.urlContains('/sign-in')));
    expect(await browser.getCurrentUrl()).toBe(`${browser.baseUrl}/welcome`);
  });
});

describe('A link that opens a tab', () => {
  const teams = new TeamsPage();
  let firstTab: string;

  beforeEach(async () => (firstTab = await browser.getWindowHandle()));
  afterEach(() => closeOtherTabs(firstTab));

  it('is followed once the tab exists and has loaded', async () => {
    await teams.open();
    await clickWhenReady(teams.helpLink);
    await wait(async () => (await browser.getAllWindowHandles()).length === 2);
    await switchToOtherTab(firstTab);
    await browser.waitForAngularEnabled(false);
    await wait(EC.titleIs('Help · Roster'));
    expect(await browser.getCurrentUrl()).toBe(`${browser.baseUrl}/help`);
  });
});
