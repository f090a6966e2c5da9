import { specFiles, type SuiteConfig } from '../../config/base.ts';
import { config as suite } from '../../config/jasmine.ts';

export const config: SuiteConfig = {
  ...suite,
  specs: specFiles('setups/failing/*.spec.ts'),
  plugins: [{ package: '@unflake/numbering/protractor' }, { package: '@unflake/bail/protractor' }],
};
