import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { trackerDefinitions } from '../../libs/tracker/bundle.ts';
import { buildSync } from 'esbuild';
import { packageBuild } from '../../tsdown.base.ts';

/** The page's code ships as a string, which no transpiler or coverage tool of the user's rewrites. */
function bundle(entry: string): string {
  const inject = ['src/page/builtins.ts'];
  const options = { bundle: true, minify: true, globalName: 'unflake', target: 'es2018' };
  return buildSync({ ...options, entryPoints: [entry], inject, write: false }).outputFiles[0]!.text;
}

const page = bundle('src/page/main.ts');
const key = `__unflake_${createHash('sha256').update(page).digest('hex').slice(0, 8)}`;
const library = createRequire(import.meta.url).resolve('dom-accessibility-api');
const licence = readFileSync(join(library, '../../LICENSE.md'), 'utf8');

export default packageBuild({
  entry: ['src/index.ts', 'src/protractor.ts'],
  define: {
    PAGE_BUNDLE: JSON.stringify(page),
    PAGE_KEY: JSON.stringify(key),
    ...trackerDefinitions(),
  },
  plugins: {
    name: 'licence-notice',
    generateBundle(): void {
      const source = `The script that runs in the page includes dom-accessibility-api, under this licence.\n\n${licence}`;
      this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-NOTICES.txt', source });
    },
  },
});
