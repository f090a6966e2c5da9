import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { redirect, type Route, type Routes } from '../http/route.ts';
import { isSignedIn } from './session.ts';

const PUBLIC = join(__dirname, '../public');
const TYPES: Record<string, string> = {
  '.css': 'text/css',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
};

// Each file has a route of its own, so no path from a request reaches the file system.
export const pageRoutes: Routes = {
  'GET /': () => redirect('/welcome'),
  'GET /sign-in': file(join(PUBLIC, 'sign-in.html')),
  'GET /help': file(join(PUBLIC, 'help.html')),
  'GET /welcome': privatePage('welcome.html'),
  'GET /admin': privatePage('admin.html'),
  'GET /style.css': file(join(PUBLIC, 'style.css')),
  'GET /icon.svg': file(join(PUBLIC, 'icon.svg')),
  'GET /vendor/angular.js': vendor('angular/angular.min.js'),
  'GET /vendor/angular-route.js': vendor('angular-route/angular-route.min.js'),
  'GET /vendor/angular-mocks.js': vendor('angular-mocks/angular-mocks.js'),
  ...folder('scripts'),
  ...folder('views'),
};

function file(path: string, cache = 'no-store'): Route {
  const headers = {
    'content-type': `${TYPES[extname(path)]}; charset=utf-8`,
    'cache-control': cache,
  };
  return async () => ({ status: 200, headers, body: await readFile(path) });
}

function vendor(name: string): Route {
  return file(require.resolve(name), 'max-age=3600');
}

function folder(name: string): Routes {
  const entries = readdirSync(join(PUBLIC, name));
  return Object.fromEntries(
    entries.map((entry) => [`GET /${name}/${entry}`, file(join(PUBLIC, name, entry))]),
  );
}

function privatePage(name: string): Route {
  const page = file(join(PUBLIC, name));
  return async (request, context) =>
    (await isSignedIn(request, context)) ? page(request, context) : redirect('/sign-in');
}
