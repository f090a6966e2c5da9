// The parts from which a scenario builds its app.
import { readFileSync } from 'node:fs';
import type { RequestListener, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';

export interface AppSettings {
  isBroken: boolean;
  /** The next seeded delay in milliseconds, from 20 to 400 by default. */
  delay: (least?: number, most?: number) => number;
  addOrder: (item: string) => void;
}

type Route = (response: ServerResponse) => Promise<void>;

export interface App {
  html: string;
  /** By path, relative to the page. `''` is the page when it loads again. */
  routes?: Record<string, Route>;
}

const ANGULAR = readFileSync(createRequire(import.meta.url).resolve('angular/angular.min.js'));
const HEAD = '<!doctype html><link rel="icon" href="data:,">';

export function plainPage(body: string, script: string): string {
  return `${HEAD}${body}<script>
    const $ = (css) => document.querySelector(css);
    const api = (path, options) => fetch(path, options).then((response) => response.json());
    const list = (items) => ($('ul').innerHTML = items.map((item) => '<li>' + item).join(''));
    function toast(textContent, lifetime) {
      const element = Object.assign(document.createElement('p'), { className: 'toast', textContent });
      $('#toasts').append(element);
      setTimeout(() => element.remove(), lifetime);
    }
    ${script}
  </script>`;
}

export function angularPage(body: string, controller: string): string {
  return `${HEAD}<body ng-app="app" ng-controller="Main">${body}
    <script src="angular.js"></script>
    <script>
      angular.module('app', []).controller('Main', function ($scope, $http, $timeout) {
        ${controller}
      });
    </script>`;
}

export function file(delay: number, type: string, content: string | Buffer): Route {
  return async (response) => {
    await sleep(delay);
    response.writeHead(200, { 'content-type': type, 'cache-control': 'no-store' }).end(content);
  };
}

export function reply(delay: number, value: unknown): Route {
  return file(delay, 'application/json', JSON.stringify(value));
}

/** Serves the app under the first part of the path. */
export function listenerOf({ html, routes }: App): RequestListener {
  const all: Record<string, Route> = {
    'angular.js': file(0, 'text/javascript', ANGULAR),
    ...routes,
  };
  let hasLoaded = false;
  return (request, response) => {
    const path = request.url?.split('/')[2] ?? '';
    const route = hasLoaded ? all[path] : file(0, 'text/html', html);
    hasLoaded = true;
    if (route) void route(response);
    else response.writeHead(404).end();
  };
}
