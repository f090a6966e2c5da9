import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { allOf, hidden, locate, pageIdle, visible, waitFor } from '@unflake/conditions';
import { browser } from 'protractor';
import { openAngularPage, openPlainPage } from '../../pages/open.ts';

// Each page names the last thing that it shows. pageIdle alone cannot see a fetch.
const PAGES = [
  { name: 'sign-in', open: () => openPlainPage('/sign-in'), last: '#sign-in' },
  { name: 'welcome', open: () => openPlainPage('/welcome'), last: '#cookie-banner' },
  { name: 'help', open: () => openPlainPage('/help'), last: '.card' },
  { name: 'users', open: () => openAngularPage('/users'), last: 'td.name' },
  { name: 'profile', open: () => openAngularPage('/users/3'), last: '#profile' },
  { name: 'add-user', open: () => openAngularPage('/users/new'), last: '#team option[label]' },
  { name: 'teams', open: () => openAngularPage('/teams'), last: '.team' },
  { name: 'activity', open: () => openAngularPage('/activity'), last: '#feed li' },
  { name: 'reports', open: () => openAngularPage('/reports'), last: '.figure' },
  { name: 'settings', open: () => openAngularPage('/settings'), last: '#sync' },
];

describe('A screenshot, once the page has settled,', () => {
  for (const { name, open, last } of PAGES) {
    it(`is saved of ${name}`, async () => {
      await open();
      await waitFor(
        allOf(
          pageIdle(browser),
          visible(locate(browser, last)),
          hidden(locate(browser, '.spinner, .overlay')),
        ),
      );

      const { capabilities, params } = await browser.getProcessedConfig();
      const file = join(params.folder, `${capabilities.logName}-${name}.png`);
      await mkdir(params.folder, { recursive: true });
      await writeFile(file, await browser.takeScreenshot(), 'base64');
    });
  }
});
