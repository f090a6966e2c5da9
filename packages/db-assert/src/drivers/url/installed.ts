import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

export interface Installed {
  path: string;
  load(): Promise<unknown>;
}

/** A package as the user's project sees it or, failing that, as this one does. */
export function installed(name: string): Installed | undefined {
  for (const from of [join(process.cwd(), 'package.json'), import.meta.url]) {
    const requireFrom = createRequire(from);
    try {
      const path = requireFrom.resolve(name);
      return { path, load: () => load(requireFrom, path) };
    } catch {
      // The package may still resolve from the next folder.
    }
  }
  return undefined;
}

async function load(requireFrom: NodeJS.Require, path: string): Promise<unknown> {
  let exported: { default?: unknown };
  try {
    exported = requireFrom(path) as typeof exported;
  } catch (error) {
    if ((error as { code?: string }).code !== 'ERR_REQUIRE_ESM') throw error;
    exported = (await import(pathToFileURL(path).href)) as typeof exported;
  }
  return exported.default ?? exported;
}
