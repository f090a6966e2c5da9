import { packageBuild } from '../../tsdown.base.ts';

// Jasmine 3's --reporter needs `require` to return the class itself. It keeps the other exports.
const CLASS_AS_MODULE =
  'module.exports = Object.defineProperties(exports.default, Object.getOwnPropertyDescriptors(exports));';

export default [
  packageBuild({
    entry: ['index', 'cucumber', 'jasmine', 'mocha', 'playwright', 'protractor', 'vitest'].map(
      (name) => `src/${name}.ts`,
    ),
    // The Jasmine entry has a named export for people, and a default one for --reporter.
    checks: { pluginTimings: false, mixedExports: false },
    outputOptions: {
      footer: ({ fileName }) => (fileName === 'jasmine.cjs' ? CLASS_AS_MODULE : ''),
    },
  }),
  // Only Playwright loads this one, by its path.
  packageBuild({ entry: ['src/playwright-lister.ts'], format: ['cjs'], dts: false }),
];
