import { createRequire } from 'node:module';
import { run } from '@unflake/lib-testing';
import { startPageServer } from '@unflake/lib-testing/browsers';
import { expect, it, onTestFinished } from 'vitest';
import { script } from '../contract/pages.ts';

const PLUGIN = { package: '@unflake/conditions/protractor', trackWork: true };

it.each([
  ['no plugin', []],
  ['the plugin', [PLUGIN]],
])("takes its turn in Protractor's control flow, with %s", async (_, plugins) => {
  const pages = await startPageServer();
  onTestFinished(() => pages.stop());
  // Protractor does not wait for a plain timer, so only our waits keep the specs in order.
  const PAGE = pages.serve(`${script(pages, 'angular/angular.min.js')}<body ng-app="app">
    <button ng-click="add()">Add</button><input><li ng-repeat="n in numbers">{{ n }}</li>
    <script>angular.module('app', []).run(($rootScope) => {
      const numbers = ($rootScope.numbers = []);
      const grow = () => numbers.push(numbers.length, numbers.length + 1);
      $rootScope.add = () => setTimeout(() => $rootScope.$apply(grow), 150);
    })</script>`);

  const protractor = createRequire(import.meta.url).resolve('protractor/bin/protractor');
  const { output, exitCode } = await run(process.execPath, [protractor, 'protractor.conf.cjs'], {
    cwd: `${import.meta.dirname}/../fixtures`,
    env: { PAGE, UNFLAKE_TIMEOUT_SCALE: '10', PLUGINS: JSON.stringify(plugins) },
  });

  expect(output.match(/(?<=^RESULT ).*/gm), output).toEqual([
    'passed: runs in order with no await',
    'passed: orders waits on functions too',
    'passed: works in browser.wait and ExpectedConditions',
    'passed: works with Angular sync off',
    'passed: waits for an action that only schedules commands',
    ...plugins.flatMap(() => [
      'passed: tracks work, also after a restart',
      'passed: tracks a restarted and a forked browser on a page without Angular',
    ]),
    'passed: works with await',
    expect.stringMatching(/^failed: fails on a wait that nobody awaits .*Timed out after 300 ms/),
    expect.stringMatching(
      /^failed: fails on time where Angular is not stable .*Timed out after 300 ms/,
    ),
  ]);
  expect(exitCode).toBe(1);
});
