// The suite's journeys with Protractor's own waits. The app and the reporter are the same.
import { specFiles, type SuiteConfig } from '../config/base.ts';
import { config as suite } from '../config/jasmine.ts';

export const config: SuiteConfig = {
  ...suite,
  specs: specFiles(
    'soak/specs/*.spec.ts',
    // These two wait for nothing. Both sides run them, so that the times compare.
    'specs/check-json-schema.spec.ts',
    'specs/run-in-order-with-q.spec.ts',
  ),
};
