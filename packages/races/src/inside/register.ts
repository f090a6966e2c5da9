// NODE_OPTIONS loads this into every Node process of the command. It stays out of all but the runners.
import { realpathSync } from 'node:fs';
import Module, { createRequire } from 'node:module';

type Loadable = {
  filename: string;
  exports: unknown;
  load: (this: Loadable, file: string) => void;
};
type InPlaywright = typeof import('./playwright.ts');
type InProtractor = typeof import('./protractor.ts');

const load = createRequire(import.meta.url);

function isPlaywrightTest([, script, command]: string[]): boolean {
  try {
    return (
      command === 'test' && /playwright[^\\/]*([\\/]test)?[\\/]cli\.js$/.test(realpathSync(script!))
    );
  } catch {
    return false;
  }
}

if (isPlaywrightTest(process.argv)) (load('./in-playwright.cjs') as InPlaywright).joinMain();

const prototype = Module.prototype as unknown as Loadable;
const { load: original } = prototype;
prototype.load = function (file): void {
  original.call(this, file);
  const path = file.replace(/\\/g, '/');
  if (/\/protractor[^/]*\/built\/runner\.js$/.test(path))
    (load('./in-protractor.cjs') as InProtractor).joinProtractor(this.exports);
  if (path.endsWith('/playwright/lib/index.js') && process.env.TEST_WORKER_INDEX !== undefined)
    (load('./in-playwright.cjs') as InPlaywright).joinWorker();
};
