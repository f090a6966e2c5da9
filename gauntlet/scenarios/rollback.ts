// A counter goes up at once, and then takes the server's number.
import assert from 'node:assert/strict';
import { click, settled, text, waitFor } from '@unflake/conditions';
import { angularPage, reply } from '../app.ts';
import type { Scenario } from '../scenario.ts';

export const scenario: Scenario = {
  isAngular: true,
  app: ({ isBroken, delay }) => ({
    html: angularPage(
      '<button id="like" ng-click="like()">Like</button><p id="likes">{{likes}}</p>',
      `$scope.likes = 7;
    $scope.like = () => {
      $scope.likes++;
      $http.post('like').then(({ data }) => ($scope.likes = data));
    };`,
    ),
    routes: { like: reply(delay(), isBroken ? 7 : 8) },
  }),

  async unflake({ open, browser, $ }) {
    await open();
    await click($('#like'));
    await waitFor(settled(browser));
    await waitFor(text($('#likes'), '8'));
  },

  async protractor({ open, $ }) {
    await open();
    await $('#like').click();
    assert.equal(await $('#likes').getText(), '8');
  },

  async playwright({ open, $, expect }) {
    await open();
    await $('#like').click();
    await expect($('#likes')).toHaveText('8');
  },

  async playwrightLonger({ open, page, $, expect }) {
    await open();
    const [response] = await Promise.all([page.waitForResponse('**/like'), $('#like').click()]);
    expect(await response.json()).toBe(8);
    await expect($('#likes')).toHaveText('8');
  },
};
