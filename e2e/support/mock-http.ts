import { readFileSync } from 'node:fs';
import { browser } from 'protractor';

const ANGULAR_MOCKS = readFileSync(require.resolve('angular-mocks/angular-mocks.js'), 'utf8');

// Runs in the page, with the values that follow it in addMockModule as its arguments.
const BACKEND = `
  const [url, status, body] = arguments;
  angular.module('backend', ['ngMockE2E']).run(['$httpBackend', ($httpBackend) => {
    $httpBackend.whenGET(url).respond(status, body);
    $httpBackend.whenGET((path) => path.startsWith('/views/')).passThrough();
  }]);`;

/** Answers a `$http` GET from the next page load on, until `browser.clearMockModules()`. */
export function mockGet(url: string, status: number, body: unknown): void {
  browser.addMockModule('ngMockE2E', ANGULAR_MOCKS);
  browser.addMockModule('backend', BACKEND, url, status, body);
}
