// Mutation testing. Usage: npm run mutate -- polling|equality|diff|tracker [file name …]
import { fileURLToPath } from 'node:url';
import { Stryker } from '@stryker-mutator/core';

/** @type {Record<string, [project: string, folder: string]>} */
const TARGETS = {
  polling: ['libs/polling', 'src'],
  equality: ['libs/equality', 'src'],
  tracker: ['libs/tracker', 'src'],
  diff: ['packages/db-assert', 'src/diff'],
};

const [name = '', ...files] = process.argv.slice(2);
const target = TARGETS[name];
if (!target) throw new Error(`Name one of: ${Object.keys(TARGETS).join(', ')}.`);
const [project, folder] = target;
process.chdir(fileURLToPath(new URL(`../${project}`, import.meta.url)));

await new Stryker({
  mutate: [
    ...(files.length > 0 ? files : ['*.ts']).map((file) => `${folder}/**/${file}`),
    '!**/*.test.ts',
  ],
  testRunner: 'vitest',
  plugins: ['@stryker-mutator/vitest-runner'],
  vitest: { configFile: '../../scripts/mutate.vitest.config.ts' },
  // A sandbox would break the paths that lead out of the project.
  inPlace: true,
  disableTypeChecks: false,
  reporters: ['progress', 'clear-text', 'html'],
  clearTextReporter: { reportTests: false, maxTestsToLog: 0, logTests: false },
  // Its time limits would count a mutant as found when the machine is merely busy.
  timeoutMS: 10_000,
  concurrency: 1,
}).runMutationTest();
