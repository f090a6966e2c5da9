import { buildSync } from 'esbuild';
import { packageBuild } from '../../tsdown.base.ts';

// The page's code ships as a string, which no transpiler or coverage tool of the user's rewrites.
const [pageBundle] = buildSync({
  entryPoints: ['src/page/main.ts'],
  bundle: true,
  minify: true,
  globalName: 'unflake',
  target: 'es2018',
  write: false,
}).outputFiles;

export default packageBuild({
  entry: ['src/index.ts'],
  define: { PAGE_BUNDLE: JSON.stringify(pageBundle!.text) },
});
