import type { HookKind, Plan } from './plan.ts';
import { load, type Runner, type Verdict } from './project.ts';

// Every runner gets one worker, so that the order of the log is the order of events.

const hooks: HookKind[] = ['beforeAll', 'beforeEach', 'afterEach', 'afterAll'];

const specs = ({ files }: Plan, source: (index: number) => string) =>
  Object.fromEntries(files.map(({ name }, index) => [`${name}.spec.cjs`, source(index)]));

const specsOf = (plan: Plan, api: string) => specs(plan, (index) => `${load(api)}(${index});`);

const when = <Item>(condition: boolean, ...items: Item[]) => (condition ? items : []);

export const playwright = (name = '@playwright/test', settings = ''): Runner => ({
  name,
  package: name,
  can: {
    acts: ['skip', 'hang', 'kill'],
    declared: ['skipped', 'failing'],
    hooks,
    retries: true,
    hangsOnAnyTry: true,
  },
  files: (plan, ours) => ({
    ...specs(plan, (index) => `${load('playwright')}(${index}, (call, ...args) => call(...args));`),
    'playwright.config.cjs': `module.exports = {
      workers: 1,
      retries: ${plan.retries},
      timeout: 100000,
      build: { external: ['**/*'] },
      reporter: [['./reporter.cjs'], ${ours ? "['@unflake/numbering/playwright']" : "['list']"}],
      ${settings}
    };`,
    // This is how Playwright's own reporters sort the tests for their last lines.
    'reporter.cjs': `const { verdict } = ${load('tally')};
      module.exports = class {
        onBegin(config, suite) { this.suite = suite; }
        onEnd() {
          for (const test of this.suite.allTests()) {
            const skipped = test.results.length > 0 && test.expectedStatus === 'skipped';
            const names = { expected: 'passed', unexpected: 'failed', flaky: 'flaky' };
            verdict(names[test.outcome()] ?? (skipped ? 'skipped' : 'notRun'), test.title);
          }
        }
      };`,
  }),
  command: () => [`${name}/cli.js`, 'test'],
});

export const vitest: Runner = {
  name: 'vitest',
  can: { acts: ['skip', 'hang', 'kill'], declared: ['skipped', 'failing'], hooks, retries: true },
  files: (plan, ours) => ({
    ...specsOf(plan, 'vitest'),
    'vitest.config.mjs': `import { createRequire } from 'node:module';
      import { bail } from '@unflake/bail/vitest';
      import { BaseSequencer } from 'vitest/node';
      const require = createRequire(import.meta.url);
      const { verdict } = ${load('tally')};
      const reporter = {
        onTestRunEnd(modules, errors) {
          for (const { children } of modules) {
            for (const suite of children.allSuites()) if (suite.errors().length) verdict('failed');
            for (const test of children.allTests()) {
              const { state } = test.result();
              const isFlaky = test.diagnostic()?.flaky && !test.options.fails;
              verdict(isFlaky ? 'flaky' : state === 'pending' ? 'notRun' : state, test.name);
            }
          }
          errors.forEach(() => verdict('failed'));
        },
      };
      class ByName extends BaseSequencer {
        sort = (specs) => specs.toSorted((a, b) => a.moduleId.localeCompare(b.moduleId));
      }
      export default {
        plugins: ${ours ? '[bail()]' : '[]'},
        test: {
          globals: true,
          retry: ${plan.retries},
          reporters: [reporter, '${ours ? '@unflake/numbering/vitest' : 'default'}'],
          sequence: { sequencer: ByName },
          pool: 'forks',
          maxWorkers: 1,
          cache: false,
          hookTimeout: 100000,
        },
      };`,
  }),
  command: () => ['vitest/vitest.mjs', 'run'],
};

export const jest = (name = 'jest'): Runner => ({
  name,
  hasTotals: false,
  can: { acts: ['hang', 'kill'], declared: ['skipped', 'failing'], hooks, retries: true },
  files: (plan, ours) => ({
    ...specsOf(plan, 'jest'),
    // A memory limit makes Jest use a worker even when it has only one.
    'jest.config.cjs': `const config = {
        testMatch: ['<rootDir>/*.spec.cjs'],
        transform: {},
        maxWorkers: 1,
        workerIdleMemoryLimit: '4GB',
        watchman: false,
        testTimeout: 100000,
        testSequencer: './sequencer.cjs',
      };
      module.exports = ${ours ? "require('@unflake/bail/jest').withBail(config)" : 'config'};`,
    'sequencer.cjs': `module.exports = class {
        sort(files) { return files.toSorted((a, b) => a.path.localeCompare(b.path)); }
        cacheResults() {}
      };`,
  }),
  command: () => [`${name}/bin/jest.js`, '--json', '--outputFile=report.json'],
  verdicts: (read) =>
    JSON.parse(read('report.json')).testResults.flatMap((file: any): Verdict[] => [
      ...file.assertionResults.map(({ title, status }: any) => ({
        name: title,
        status: status === 'pending' ? 'skipped' : status,
      })),
      ...when<Verdict>(file.message.includes('failed to run'), { status: 'failed' }),
    ]),
});

export const mocha = (name = 'mocha', program = 'bin/mocha.js'): Runner => ({
  name,
  can: { acts: ['skip', 'hang'], declared: ['skipped'], hooks, retries: true, hangsOnAnyTry: true },
  files: (plan) => ({
    ...specsOf(plan, 'mocha'),
    'listen.cjs': `${load('tally')}.listenToMocha(require('${name}'));`,
  }),
  command: ({ retries }, ours) => [
    `${name}/${program}`,
    `--retries=${retries}`,
    '--timeout=100000',
    '--require=./listen.cjs',
    ...when(ours, '--require=@unflake/bail/mocha', '--reporter=@unflake/numbering/mocha'),
    '*.spec.cjs',
  ],
});

const addJasmineTally = `jasmine.getEnv().addReporter(${load('tally')}.jasmineReporter);`;

export const jasmine = (name = 'jasmine'): Runner => ({
  name,
  can: { acts: ['skip', 'hang'], declared: ['skipped'], hooks, retries: false },
  files: (plan, ours) => ({
    ...specsOf(plan, 'jasmine'),
    'helper.cjs': [
      ...when(
        ours,
        "require('@unflake/bail/jasmine');",
        'jasmine.getEnv().clearReporters();',
        "jasmine.getEnv().addReporter(new (require('@unflake/numbering/jasmine').NumberedReporter)());",
      ),
      addJasmineTally,
    ].join('\n'),
  }),
  command: ({ files }) => [
    `${name}/bin/jasmine.js`,
    '--helper=helper.cjs',
    '--random=false',
    ...files.map((file) => `${file.name}.spec.cjs`),
  ],
});

export const cucumber = (name = 'cucumber12'): Runner => ({
  name,
  package: name,
  can: { acts: ['skip', 'hang'], declared: [], hooks: ['beforeEach', 'afterEach'], retries: true },
  files: ({ files }) => ({
    'steps.cjs': `${load('cucumber')};`,
    ...Object.fromEntries(
      files.map((file) => [
        `${file.name}.feature`,
        [
          `@${file.name}\nFeature: ${file.name}`,
          ...file.tests.map(
            (test) =>
              `${test.critical ? '@critical' : ''}\nScenario: ${test.name}\nGiven ${test.name}`,
          ),
        ].join('\n'),
      ]),
    ),
  }),
  command: ({ retries, files }, ours) => [
    `${name}/bin/cucumber.js`,
    ...files.map((file) => `${file.name}.feature`),
    '--require=steps.cjs',
    `--retry=${retries}`,
    '--format=message:messages',
    ...when(ours, '--format=@unflake/numbering/cucumber'),
  ],
  verdicts(read) {
    const messages = read('messages')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const all = (kind: string) => messages.flatMap((message) => message[kind] ?? []);
    const byId = (kind: string, id: string) => all(kind).find((each) => each.id === id);
    const lastAttempts = all('testCaseFinished').filter(({ willBeRetried }) => !willBeRetried);
    return lastAttempts.map(({ testCaseStartedId: id }): Verdict => {
      const { attempt, testCaseId } = byId('testCaseStarted', id);
      const { name } = byId('pickle', byId('testCase', testCaseId).pickleId);
      const steps = all('testStepFinished').filter((step) => step.testCaseStartedId === id);
      const has = (status: string) => steps.some((step) => step.testStepResult.status === status);
      if (has('FAILED')) return { name, status: 'failed' };
      if (has('SKIPPED')) return { name, status: 'skipped' };
      return { name, status: attempt > 0 ? 'flaky' : 'passed' };
    });
  },
});

/** Each file is a shard of its own, which a test can kill. */
export const protractor = (framework: 'jasmine' | 'mocha'): Runner => ({
  name: `protractor on ${framework}`,
  can: {
    ...{ jasmine, mocha }[framework]().can,
    acts: ['skip', 'hang', 'kill'],
  },
  files: (plan, ours) => ({
    ...specsOf(plan, framework),
    'conf.cjs': `require('@unflake/lib-runners/mocha-for-protractor');
      exports.config = {
        mockSelenium: true,
        SELENIUM_PROMISE_MANAGER: false,
        framework: '${framework}',
        specs: ['*.spec.cjs'],
        capabilities: { browserName: 'chrome', shardTestFiles: true, maxInstances: 1 },
        mochaOpts: { retries: ${plan.retries}, timeout: 100000 },
        plugins: ${JSON.stringify(when(ours, { package: '@unflake/numbering/protractor' }, { package: '@unflake/bail/protractor' }))},
        onPrepare() {
          ${framework === 'mocha' ? `${load('tally')}.listenToMocha(require('mocha'));` : addJasmineTally}
        },
      };`,
  }),
  command: () => ['protractor/bin/protractor', 'conf.cjs'],
});
