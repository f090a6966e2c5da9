import { resolve } from 'node:path';
import { loadedFiles, projectRequire } from './loaded-modules.ts';
import { requireVersion } from './versions.ts';

/** Checks the version of the Playwright Test that is running, which tells it to no fixture in time. */
export function requirePlaywright(user: string): void {
  const file = playwrightFile();
  if (file === undefined) return;
  const { version } = projectRequire()(resolve(file, '../../package.json')) as { version: string };
  requireVersion(user, 'Playwright Test', version);
}

/** A file in the `lib` folder of the Playwright Test that is running. Each process has loaded one of these two. */
export function playwrightFile(): string | undefined {
  return loadedFiles(/\/(playwright|@playwright\/test)\/lib\/(util|globals)\.js$/)[0];
}
