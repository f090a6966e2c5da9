import { createRequire } from 'node:module';
import { resolve } from 'node:path';

/** `require`, as the user's project would call it. */
export function projectRequire(): NodeJS.Require {
  return createRequire(resolve('index.js'));
}

/** Finds the very copy of a runner that is running, as no lookup by name is sure to. */
export function loadedFiles(path: RegExp): string[] {
  return Object.keys(projectRequire().cache).filter((file) => path.test(file.replace(/\\/g, '/')));
}

export function loadedModules<Exports>(path: RegExp): Exports[] {
  const { cache } = projectRequire();
  return loadedFiles(path).map((file) => cache[file]?.exports as Exports);
}
