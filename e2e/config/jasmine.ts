import { resetDemo, startDemo } from '../support/demo.ts';
import { baseConfig, specFiles, type SuiteConfig } from './base.ts';

export const config: SuiteConfig = {
  ...baseConfig(),
  framework: 'jasmine',
  specs: specFiles('specs/**/*.spec.ts'),
  async onPrepare() {
    await startDemo();
    beforeEach(resetDemo);
  },
};
