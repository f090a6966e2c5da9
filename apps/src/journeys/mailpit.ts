import { resetMailpit, startMailpit } from '../servers/mailpit.ts';
import type { Journey } from './journey.ts';

const SUBJECTS = '.message .subject b';
const UNREAD = '.message:not(.read) .subject b';
const SEARCH = 'input[aria-label=Search]';

/** A Vue app with a router and Bootstrap's dialogs, which a WebSocket keeps up to date. */
export const mailpit: Journey = {
  name: 'Mailpit',
  start: startMailpit,
  reset: resetMailpit,
  steps: [
    {
      name: 'open the inbox',
      act: (driver) => driver.goto('/'),
      look: (driver) => driver.texts(SUBJECTS),
      expected: ['Reset your password', 'Invoice for April', 'Invoice for March', 'Welcome aboard'],
    },
    {
      name: 'search',
      act: async (driver) => {
        await driver.type(SEARCH, 'march');
        await driver.press(SEARCH, 'Enter');
      },
      look: (driver) => driver.texts(SUBJECTS),
      expected: ['Invoice for March'],
    },
    {
      name: 'open the message that was found',
      act: (driver) => driver.click('.message .subject'),
      look: (driver) => driver.texts('.messageHeaders strong'),
      expected: ['Invoice for March'],
    },
    {
      name: 'show its headers',
      act: (driver) => driver.click('#nav-headers-tab'),
      look: (driver) => driver.count('#nav-headers .small > .row'),
      expected: 9,
    },
    {
      name: 'show the check of its HTML',
      act: (driver) => driver.click('#nav-html-check-tab:not(.dropdown-item)'),
      look: (driver) => driver.count('#nav-html-check.show #warnings .accordion-button'),
      expected: 2,
    },
    {
      name: 'go back to the inbox',
      act: (driver) => driver.click('a.navbar-brand'),
      look: (driver) => driver.texts(UNREAD),
      expected: ['Reset your password', 'Invoice for April', 'Welcome aboard'],
    },
    {
      name: 'list a tag',
      act: (driver) => driver.click('.col-xl-2 .list-group-item[href*=billing]'),
      look: (driver) => driver.texts(SUBJECTS),
      expected: ['Invoice for April', 'Invoice for March'],
    },
    {
      name: 'open the newest invoice',
      act: (driver) => driver.click('.message:first-child .subject'),
      look: (driver) => driver.texts('.messageHeaders strong'),
      expected: ['Invoice for April'],
    },
    {
      name: 'delete it',
      act: (driver) => driver.click('button[title="Delete message"]'),
      look: (driver) => driver.texts('.messageHeaders strong'),
      expected: ['Invoice for March'],
    },
    {
      name: 'see the inbox without it',
      act: (driver) => driver.click('a.navbar-brand'),
      look: (driver) => driver.texts(SUBJECTS),
      expected: ['Reset your password', 'Invoice for March', 'Welcome aboard'],
    },
    {
      name: 'ask to delete everything',
      act: (driver) => driver.click('.col-xl-2 [data-bs-target="#DeleteAllModal"]'),
      look: (driver) => driver.texts('#DeleteAllModal .modal-title'),
      expected: ['Delete all messages?'],
    },
    {
      name: 'confirm',
      act: (driver) => driver.click('#DeleteAllModal .btn-danger'),
      look: (driver) => driver.texts(SUBJECTS),
      expected: [],
    },
  ],
};
