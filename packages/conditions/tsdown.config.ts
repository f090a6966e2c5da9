import { createHash } from 'node:crypto';
import { build } from 'esbuild';
import { trackerDefinitions } from '../../libs/tracker/build/bundle.ts';
import { unshadowNodes } from '../../libs/tracker/build/unshadow-nodes.ts';
import { packageBuild } from '../../tsdown.base.ts';

const PAGE = 'src/page/main.ts';
const plugins = [unshadowNodes([PAGE])];

/** The page's code ships as a string, which no transpiler or coverage tool of the user's rewrites. */
async function bundle(entry: string): Promise<string> {
  const inject = ['src/page/builtins.ts'];
  const options = { bundle: true, minify: true, globalName: 'unflake', target: 'es2018' };
  const built = await build({ ...options, entryPoints: [entry], inject, plugins, write: false });
  return built.outputFiles[0]!.text;
}

const page = await bundle(PAGE);
const key = `__unflake_${createHash('sha256').update(page).digest('hex').slice(0, 8)}`;

export default packageBuild({
  entry: ['src/index.ts', 'src/protractor.ts'],
  define: {
    PAGE_BUNDLE: JSON.stringify(page),
    PAGE_KEY: JSON.stringify(key),
    ...(await trackerDefinitions()),
  },
});
