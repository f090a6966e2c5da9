// A list's options depend on another choice, and come from the server.
import assert from 'node:assert/strict';
import { click, selectOption, text, waitFor } from '@unflake/conditions';
import { angularPage, reply } from '../app.ts';
import type { Scenario } from '../scenario.ts';

export const scenario: Scenario = {
  isAngular: true,
  app: ({ isBroken, delay }) => ({
    html: angularPage(
      `<button id="france" ng-click="load()">France</button>
    <select ng-model="city" ng-options="name for name in cities"></select><p id="city">{{city}}</p>`,
      `$scope.cities = ['Berlin'];
    $scope.load = () => $http.get('cities').then(({ data }) => ($scope.cities = data));`,
    ),
    routes: { cities: reply(delay(), isBroken ? ['Berlin'] : ['Lyon', 'Paris']) },
  }),

  async unflake({ open, $ }) {
    await open();
    await click($('#france'));
    await selectOption($('select'), 'Paris');
    await waitFor(text($('#city'), 'Paris'));
  },

  async protractor({ open, $ }) {
    await open();
    await $('#france').click();
    await $('option[label="Paris"]').click();
    assert.equal(await $('#city').getText(), 'Paris');
  },

  async playwright({ open, $, expect }) {
    await open();
    await $('#france').click();
    await $('select').selectOption('Paris');
    await expect($('#city')).toHaveText('Paris');
  },
};
