import type { Config } from 'protractor';
import { resetDemo, startDemo } from '../support/demo.ts';
import { baseConfig, specFiles } from './base.ts';

export const config: Config = {
  ...baseConfig(),
  framework: 'jasmine',
  specs: specFiles('specs/**/*.spec.ts'),
  async onPrepare() {
    await startDemo();
    beforeEach(resetDemo);
  },
};
