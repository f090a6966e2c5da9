import { baseConfig, specFiles, type SuiteConfig } from '../../config/base.ts';

export const config: SuiteConfig = {
  ...baseConfig(),
  framework: 'mocha',
  // Mocha's own 2 s would end a test before a wait could say what it saw.
  mochaOpts: { timeout: 30_000 },
  specs: specFiles('setups/mocha/*.spec.ts'),
  plugins: [{ package: '@unflake/numbering/protractor' }, { package: '@unflake/bail/protractor' }],
};
