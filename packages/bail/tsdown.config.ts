import { packageBuild } from '../../tsdown.base.ts';

export default [
  packageBuild({
    entry: ['index', 'jasmine', 'mocha', 'protractor', 'vitest'].map((name) => `src/${name}.ts`),
  }),
  // Only Vitest loads this one, by its path, and Vitest cannot be required.
  packageBuild({ entry: ['src/vitest-runner.ts'], format: ['esm'], dts: false }),
];
