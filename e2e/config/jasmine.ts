import { guard } from '@unflake/expect-lite';
import { resetDemo, startDemo } from '../support/demo.ts';
import { baseConfig, CONDITIONS, specFiles, type SuiteConfig } from './base.ts';

export function addJasmineHooks(): void {
  // After each spec rather than before, so that the data that a beforeAll loads is there for it.
  afterEach(resetDemo);
  afterEach(guard());
}

export const config: SuiteConfig = {
  ...baseConfig(),
  framework: 'jasmine',
  specs: specFiles('specs/**/*.spec.ts'),
  plugins: [CONDITIONS, { package: '@unflake/numbering/protractor' }],
  async onPrepare() {
    await startDemo();
    addJasmineHooks();
  },
};
