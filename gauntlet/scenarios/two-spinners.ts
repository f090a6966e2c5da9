// A report loads in two steps, with no spinner in the gap between them.
import assert from 'node:assert/strict';
import { click, text, waitFor } from '@unflake/conditions';
import { angularPage, reply } from '../app.ts';
import type { Scenario } from '../scenario.ts';

export const scenario: Scenario = {
  isAngular: true,
  app: ({ isBroken, delay }) => ({
    html: angularPage(
      '<button id="run" ng-click="run()">Run</button><p ng-if="isBusy">Loading</p><p id="total">{{total}}</p>',
      `const load = (path) => {
      $scope.isBusy = true;
      return $http.get(path).then(({ data }) => {
        $scope.total = data;
        $scope.isBusy = false;
      });
    };
    $scope.run = () => load('net').then(() => $timeout(${delay()})).then(() => load('gross'));`,
    ),
    routes: { net: reply(delay(), 100), gross: reply(delay(), isBroken ? 100 : 120) },
  }),

  async unflake({ open, $ }) {
    await open();
    await click($('#run'));
    await waitFor(text($('#total'), '120'));
  },

  async protractor({ open, $ }) {
    await open();
    await $('#run').click();
    assert.equal(await $('#total').getText(), '120');
  },

  async playwright({ open, $, expect }) {
    await open();
    await $('#run').click();
    await expect($('#total')).toHaveText('120');
  },
};
