// A form loads its draft, which is empty, over whatever has been typed by then.
import assert from 'node:assert/strict';
import { click, fill, settled, text, waitFor } from '@unflake/conditions';
import { angularPage, reply } from '../app.ts';
import type { Scenario } from '../scenario.ts';

export const scenario: Scenario = {
  isAngular: true,
  app: ({ isBroken, delay }) => ({
    html: angularPage(
      '<input id="name" ng-model="name"><button id="save" ng-click="save()">Save</button><p id="saved">{{saved}}</p>',
      `$http.get('draft').then(({ data }) => ($scope.name = data.name));
    $scope.save = () => ($scope.saved = ${isBroken} ? '' : $scope.name);`,
    ),
    routes: { draft: reply(delay(), { name: '' }) },
  }),

  async unflake({ open, browser, $ }) {
    await open();
    await waitFor(settled(browser));
    await fill($('#name'), 'Ada');
    await click($('#save'));
    await waitFor(text($('#saved'), 'Ada'));
  },

  async protractor({ open, $ }) {
    await open();
    await $('#name').sendKeys('Ada');
    await $('#save').click();
    assert.equal(await $('#saved').getText(), 'Ada');
  },

  async playwright({ open, $, expect }) {
    await open();
    await $('#name').fill('Ada');
    await $('#save').click();
    await expect($('#saved')).toHaveText('Ada');
  },

  async playwrightLonger({ open, $, expect, timeout }) {
    await open();
    await expect(async () => {
      await $('#name').fill('Ada');
      await $('#save').click();
      expect(await $('#saved').textContent()).toBe('Ada');
    }).toPass({ timeout });
  },
};
