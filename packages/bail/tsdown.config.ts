import { packageBuild } from '../../tsdown.base.ts';

const ENTRIES = [
  'index',
  'cucumber',
  'jasmine',
  'jest',
  'mocha',
  'playwright',
  'protractor',
  'vitest',
];

export default [
  packageBuild({ entry: ENTRIES.map((name) => `src/${name}.ts`) }),
  // Only the runners load these, by their paths. Vitest cannot be required.
  packageBuild({ entry: ['src/vitest-runner.ts'], format: ['esm'], dts: false }),
  packageBuild({ entry: ['src/jest-runner.ts', 'src/jest-watch.ts'], format: ['cjs'], dts: false }),
];
