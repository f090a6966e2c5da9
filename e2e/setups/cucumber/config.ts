// One feature: --specs setups/cucumber/features/users.feature
// By tag:      --cucumberOpts.tags @smoke
import { join } from 'node:path';
import { baseConfig, type SuiteConfig } from '../../config/base.ts';
import { featuresByPriority } from './by-priority.ts';

export const config: SuiteConfig = {
  ...baseConfig(),
  framework: 'custom',
  frameworkPath: require.resolve('protractor-cucumber-framework'),
  // Cucumber runs the files in the order that it is given them.
  specs: featuresByPriority(join(__dirname, 'features')),
  cucumberOpts: { require: [join(__dirname, 'steps.ts')], strict: true },
  plugins: [{ package: '@unflake/numbering/protractor' }, { package: '@unflake/bail/protractor' }],
};
