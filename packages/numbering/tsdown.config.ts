import { packageBuild } from '../../tsdown.base.ts';

export default packageBuild({
  entry: ['src/index.ts', 'src/jasmine.ts', 'src/mocha.ts', 'src/protractor.ts', 'src/vitest.ts'],
  // The Jasmine entry has a named export for people, and a default one for --reporter.
  checks: { pluginTimings: false, mixedExports: false },
});
