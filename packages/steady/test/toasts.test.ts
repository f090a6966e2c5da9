import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { launchPlaywright, startPageServer } from '@unflake/lib-testing/browsers';
import { steady } from '@unflake/steady';
import { expect, it, onTestFinished } from 'vitest';

const require = createRequire(import.meta.url);

it('leaves time to read a toast of angular-toastr, which goes by an interval', async () => {
  const pages = await startPageServer();
  onTestFinished(() => pages.stop());
  const page = steady(await launchPlaywright(), { patience: '10m' });
  onTestFinished(() => page.context().browser()!.close());
  const scripts = [
    require.resolve('angular/angular.min.js'),
    require.resolve('angular-toastr/dist/angular-toastr.tpls.min.js'),
  ].map((file) => pages.serve((_, response) => response.end(readFileSync(file))));
  await page.goto(
    pages.serve(`<body ng-app="app"><button ng-click="save()">Save</button>
      ${scripts.map((url) => `<script src="${url}"></script>`).join('')}
      <script>angular.module('app', ['toastr']).run(($rootScope, $timeout, toastr) => {
        $rootScope.save = () => $timeout(() => void toastr.success('Saved', { timeOut: 3000 }), 200);
      })</script>`),
  );
  await page.click('button');

  expect(await page.locator('.toast-message').allTextContents()).toEqual(['Saved']);
});
