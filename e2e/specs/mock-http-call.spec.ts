import { text, texts, waitFor } from '@unflake/conditions';
import { browser } from 'protractor';
import { TeamsPage } from '../pages/teams.ts';
import { mockGet } from '../support/mock-http.ts';

describe('An HTTP call that angular-mocks answers', () => {
  const teams = new TeamsPage();

  afterEach(() => browser.clearMockModules());

  it('shows data that the server does not have', async () => {
    mockGet('/api/teams', 200, [{ id: 9, name: 'Legal', size: 1 }]);

    await teams.open();

    await waitFor(texts(teams.names, ['Legal']));
  });

  it('shows what happens when the server fails', async () => {
    mockGet('/api/teams', 500, {});

    await teams.open();

    await waitFor(text(teams.error, 'The teams could not be loaded.'));
  });
});
