import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

/** What a package's build must define: the tracker as a string, which no transpiler of the user's rewrites. */
export function trackerDefinitions(): Record<string, string> {
  const { text } = buildSync({
    entryPoints: [fileURLToPath(new URL('src/main.ts', import.meta.url))],
    // Old pages replace these later on.
    banner: {
      js: 'var { Error, Map, Set, URL, WeakMap, WeakSet } = window, Promise = (async () => {})().constructor;',
    },
    bundle: true,
    minify: true,
    globalName: 'unflake',
    target: 'es2018',
    write: false,
  }).outputFiles[0]!;
  return { TRACKER_BUNDLE: JSON.stringify(text) };
}
