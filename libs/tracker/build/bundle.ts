import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { unshadowNodes } from './unshadow-nodes.ts';

/** What a package's build must define: the tracker as a string, which no transpiler of the user's rewrites. */
export async function trackerDefinitions(): Promise<Record<string, string>> {
  const entryPoints = [fileURLToPath(new URL('../src/main.ts', import.meta.url))];
  const { outputFiles } = await build({
    entryPoints,
    plugins: [unshadowNodes(entryPoints)],
    // Old pages replace these later on.
    banner: {
      js: 'var { Error, Map, Set, URL, WeakMap, WeakSet } = window, Promise = (async () => {})().constructor;',
    },
    bundle: true,
    minify: true,
    globalName: 'unflake',
    target: 'es2018',
    write: false,
  });
  return { TRACKER_BUNDLE: JSON.stringify(outputFiles[0]!.text) };
}
