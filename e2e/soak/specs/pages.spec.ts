import { $, browser, ExpectedConditions as EC } from 'protractor';
import { ActivityPage } from '../../pages/activity.ts';
import { ProfilePage } from '../../pages/profile.ts';
import { ReportsPage } from '../../pages/reports.ts';
import { SettingsPage } from '../../pages/settings.ts';
import { TeamsPage } from '../../pages/teams.ts';
import { mockGet } from '../../support/mock-http.ts';
import { outlast } from '../../support/outlast.ts';
import { becomes, clickWhenReady, textsOf, wait, waitUntilStable } from '../protractor-waits.ts';

describe('The settings', () => {
  const settings = new SettingsPage();

  beforeEach(async () => {
    await settings.open();
    // elementToBeClickable does not see the overlay.
    await wait(EC.invisibilityOf(settings.overlay));
    await clickWhenReady(settings.sync);
  });

  it('have a button that is clicked once, after the overlay has gone', async () => {
    expect(await settings.runs.getText()).toBe('1');
  });

  it('have a spinner that goes for good', async () => {
    await waitUntilStable(async () => !(await settings.spinner.isDisplayed()), outlast('syncGap'));
    expect(await settings.status.getText()).toBe('Synced 3 of 3 batches');
  });
});

describe('A profile', () => {
  const profile = new ProfilePage(3);

  beforeEach(async () => {
    await profile.open();
    await wait(EC.presenceOf(profile.access));
  });

  it('has hidden text', async () => {
    expect(await profile.staffNumber.getAttribute('textContent')).toBe('R-0003');
    expect(await profile.staffNumber.getText()).toBe('');
  });

  it('has markup', async () => {
    expect(await profile.access.getAttribute('innerHTML')).toBe(
      'Can <strong>view</strong> every team',
    );
    expect(await profile.access.getText()).toBe('Can view every team');
  });
});

describe('A list that re-renders all the time', () => {
  // Elements go stale between two commands here, so the list is read in a script.
  const events = () =>
    browser.executeScript<string[]>(`
      return [...document.querySelectorAll('#feed li')]
        .filter((item) => item.offsetHeight > 0).map((item) => item.innerText)`);

  beforeEach(async () => {
    await new ActivityPage().open();
    await wait(async () => (await events()).length > 0);
  });

  it('is read whole', async () => {
    expect(await events()).toEqual([
      'Vera Horvat joined Engineering',
      'Noah Dubois joined Support',
      'Yara Mansour joined Sales',
      'Jonas Dahl joined Engineering',
      'Greta Keller joined Design',
    ]);
  });

  it('is never mistaken for hidden', async () => {
    expect(await becomes(async () => (await events()).length === 0, 300)).toBe(false);
  });
});

describe('A slow job with several loaders', () => {
  const reports = new ReportsPage();

  it('is done when the last loader has gone', async () => {
    await reports.open();
    await clickWhenReady(reports.run);
    await wait(
      EC.and(...[0, 1, 2].map((index) => EC.invisibilityOf(reports.loaders.get(index)))),
      20_000,
    );
    expect(await textsOf(reports.figures)).toEqual(['23', '4', 'Engineering']);
  });
});

describe('An HTTP call that angular-mocks answers', () => {
  const teams = new TeamsPage();

  afterEach(() => browser.clearMockModules());

  it('shows data that the server does not have', async () => {
    mockGet('/api/teams', 200, [{ id: 9, name: 'Legal', size: 1 }]);
    await teams.open();
    await wait(EC.presenceOf($('.team')));
    expect(await textsOf(teams.names)).toEqual(['Legal']);
  });

  it('shows what happens when the server fails', async () => {
    mockGet('/api/teams', 500, {});
    await teams.open();
    await wait(EC.textToBePresentInElement(teams.error, 'The teams could not be loaded.'));
  });
});
