import { expect } from '@unflake/expect-lite';
import { buildSync } from 'esbuild';
import { browser } from 'protractor';
import { TeamsPage } from '../pages/teams.ts';

// $http returns $q promises. The last argument is WebDriver's callback.
const LOAD_PAGES = `
  const done = arguments[0];
  const injector = angular.element(document.body).injector();
  const [$http, $q] = [injector.get('$http'), injector.get('$q')];
  const log = [];
  const sizes = promiseChain.mapSeries([1, 2, 3], (page) => {
    log.push('ask ' + page);
    return $http.get('/api/users?page=' + page).then(({ data }) => {
      log.push('got ' + page);
      return data.users.length;
    });
  });
  $q.resolve(sizes).then((sizes) => done({ sizes, log }), (error) => done({ error }));`;

describe('Requests inside the AngularJS page', () => {
  it('run one after another, on $q promises', async () => {
    const { outputFiles } = buildSync({
      stdin: { contents: "export * from '@unflake/promise-chain'", resolveDir: __dirname },
      bundle: true,
      globalName: 'promiseChain',
      write: false,
    });
    await new TeamsPage().open();

    const result = await browser.executeAsyncScript(`${outputFiles[0]?.text}\n${LOAD_PAGES}`);

    expect(result).to.beEqual({
      sizes: [10, 10, 3],
      log: ['ask 1', 'got 1', 'ask 2', 'got 2', 'ask 3', 'got 3'],
    });
  });
});
