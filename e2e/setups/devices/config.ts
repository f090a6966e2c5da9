import { chromium, specFiles, type SuiteConfig } from '../../config/base.ts';
import { config as suite } from '../../config/jasmine.ts';
import { DEVICES } from './devices.ts';

export const config: SuiteConfig = {
  ...suite,
  specs: specFiles('setups/devices/screenshot-each-page.spec.ts'),
  capabilities: undefined,
  multiCapabilities: Object.entries(DEVICES).map(([logName, deviceMetrics]) => ({
    ...chromium({ mobileEmulation: { deviceMetrics } }),
    logName,
  })),
  maxSessions: 2,
  params: { folder: 'screenshots' },
};
