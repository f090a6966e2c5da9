import { account, resetGitea, startGitea } from '../servers/gitea.ts';
import type { Journey } from './journey.ts';

/** Pages that the server renders, with forms sent by `fetch` and an event stream in a SharedWorker. */
export const gitea: Journey = {
  name: 'Gitea',
  start: startGitea,
  reset: resetGitea,
  steps: [
    {
      name: 'open the sign-in page',
      act: (driver) => driver.goto('/user/login'),
      look: (driver) => driver.texts('form .primary.button'),
      expected: ['Sign In'],
    },
    {
      name: 'sign in',
      act: async (driver) => {
        await driver.type('#user_name', account.name);
        await driver.type('#password', account.password);
        await driver.press('#password', 'Enter');
      },
      look: (driver) => driver.count('.dashboard-repos .empty-repo-or-org'),
      expected: 1,
    },
    {
      name: 'open the form for a repository',
      act: (driver) => driver.goto('/repo/create'),
      look: (driver) => driver.texts('form .primary.button'),
      expected: ['Create Repository'],
    },
    {
      name: 'create a repository',
      act: async (driver) => {
        await driver.type('#repo_name', 'engine');
        await driver.click('#auto-init label');
        await driver.press('#repo_name', 'Enter');
      },
      look: (driver) => driver.texts('#readme .markup h1'),
      expected: ['engine'],
    },
    {
      name: 'open its issues',
      act: (driver) => driver.click('.overflow-menu-items a[href$="/issues"]'),
      look: (driver) => driver.texts('.issue-list-new'),
      expected: ['New Issue'],
    },
    {
      name: 'begin an issue',
      act: (driver) => driver.click('.issue-list-new'),
      look: (driver) => driver.count('#issue_title'),
      expected: 1,
    },
    {
      name: 'preview its text',
      act: async (driver) => {
        await driver.type('#issue_title', 'The mill jams');
        await driver.type('#new-issue textarea[name=content]', 'It jams on **carry**.');
        await driver.click('#new-issue a[data-tab-for=markdown-previewer]');
      },
      look: (driver) => driver.texts('#new-issue [data-tab-panel=markdown-previewer] strong'),
      expected: ['carry'],
    },
    {
      name: 'submit the issue',
      act: (driver) => driver.click('#new-issue .issue-content-left .primary.button'),
      look: (driver) => driver.texts('#issue-title-display h1'),
      expected: ['The mill jams #1'],
    },
    {
      name: 'comment on it',
      act: async (driver) => {
        await driver.type('#comment-form textarea[name=content]', 'Oil helps.');
        await driver.click('#comment-button');
      },
      look: (driver) => driver.texts('.timeline-item.comment .render-content'),
      expected: ['It jams on carry.', 'Oil helps.'],
    },
    {
      name: 'close it',
      act: (driver) => driver.click('#status-button'),
      look: (driver) => driver.texts('.issue-state-label'),
      expected: ['Closed'],
    },
    {
      name: 'star the repository',
      act: (driver) => driver.click('form[action$="/action/star"] button'),
      look: (driver) => driver.texts('form a[href$="/stars"]'),
      expected: ['1'],
    },
    {
      name: 'open the dashboard',
      act: (driver) => driver.click('#navbar-logo'),
      look: (driver) => driver.texts('.dashboard-repos .repo-list-link'),
      expected: ['ada/engine'],
    },
    {
      name: 'search for a repository that is not there',
      act: (driver) => driver.type('.dashboard-repos input[type=search]', 'loom'),
      look: (driver) => driver.texts('.dashboard-repos .repo-list-link'),
      expected: [],
    },
  ],
};
