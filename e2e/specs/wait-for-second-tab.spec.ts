import { click, tabCount, title, waitFor } from '@unflake/conditions';
import { expect } from '@unflake/expect-lite';
import { browser } from 'protractor';
import { TeamsPage } from '../pages/teams.ts';
import { closeOtherTabs, switchToOtherTab } from '../support/tabs.ts';

describe('A link that opens a tab', () => {
  const teams = new TeamsPage();
  let firstTab: string;

  beforeEach(async () => {
    firstTab = await browser.getWindowHandle();
  });

  afterEach(() => closeOtherTabs(firstTab));

  it('is followed once the tab exists and has loaded', async () => {
    await teams.open();
    await click(teams.helpLink);

    await waitFor(tabCount(browser, 2));
    await switchToOtherTab(firstTab);
    await browser.waitForAngularEnabled(false); // The help page has no Angular.
    await waitFor(title(browser, 'Help · Roster'));

    await expect(browser.getCurrentUrl()).to.be(`${browser.baseUrl}/help`);
  });
});
