// Joins Protractor's runner, in the launcher's process or in a shard's.
import { basename } from 'node:path';
import { digest, loadedMochas } from '@unflake/lib-runners';
import { followDriver, listenToSteps } from '@unflake/lib-steps';
import type { TestResult } from '../records.ts';
import { Pacer } from './pacer.ts';
import { errorOf, folder, isPaced, NAME, orRefuse, plan } from './run.ts';

interface Config {
  framework: string;
  specs: string[];
  capabilities?: { browserName?: string; logName?: string };
  jasmineNodeOpts?: object;
  mochaOpts?: object;
}

interface Runner {
  getConfig(): Config;
  run: (this: Runner) => unknown;
  runTestPreparer: (this: Runner, ...args: unknown[]) => unknown;
}

type Failure = { message?: string; stack?: string };

let current: TestResult | undefined;

/** What one process of Protractor runs. */
interface Shard {
  project: string;
  specs: string[];
}

/** How many tests have had each title. A pattern picks all of them, so each keeps its number. */
const namesakes = new Map<string, number>();

function begin({ project, specs }: Shard, titles: string[]): TestResult {
  const name = JSON.stringify([
    project,
    digest(String(specs.map((file) => basename(file)))),
    ...titles,
  ]);
  namesakes.set(name, (namesakes.get(name) ?? 0) + 1);
  return (current = {
    id: `${name} ${namesakes.get(name)}`,
    titles,
    group: titles[0]!,
    project,
    status: 'passed',
  });
}

function fail(test: TestResult, failure: Failure): void {
  test.status = 'failed';
  test.error ??= errorOf(failure);
}

function end(): void {
  if (current) folder.put({ result: current });
  current = undefined;
}

export function joinProtractor(exports: unknown): void {
  const { prototype } = (exports as { Runner: { prototype: Runner } }).Runner;
  const { run, runTestPreparer } = prototype;

  prototype.run = function (): unknown {
    const config = this.getConfig();
    folder.put({ started: 'protractor' });
    orRefuse(() => {
      if (!/^(jasmine2?|mocha)$/.test(config.framework))
        throw new Error(
          `${NAME} runs Protractor with Jasmine or Mocha, but its framework is "${config.framework}".`,
        );
    });
    if (plan.pick) {
      config.jasmineNodeOpts = { ...config.jasmineNodeOpts, grep: plan.pick, invertGrep: false };
      config.mochaOpts = {
        ...config.mochaOpts,
        grep: new RegExp(plan.pick),
        fgrep: undefined,
        invert: false,
      };
    }
    config.mochaOpts = { ...config.mochaOpts, bail: false };
    return run.call(this);
  };

  prototype.runTestPreparer = function (...args): unknown {
    const { framework, capabilities, specs } = this.getConfig();
    const project = capabilities?.logName ?? capabilities?.browserName ?? '';
    if (framework === 'mocha') followMocha({ project, specs });
    else followJasmine({ project, specs });
    if (isPaced) {
      listenToSteps(new Pacer(() => current));
      orRefuse(() =>
        followDriver(
          NAME,
          (globalThis as { protractor?: { browser: object } }).protractor!.browser,
        ),
      );
    }
    return runTestPreparer.apply(this, args);
  };
}

function followJasmine(shard: Shard): void {
  type Result = { description: string; status: string; failedExpectations: Failure[] };
  const { jasmine } = globalThis as unknown as {
    jasmine: { getEnv(): { addReporter(reporter: object): void } };
  };
  const suites: string[] = [];
  jasmine.getEnv().addReporter({
    suiteStarted: ({ description }: Result) => void suites.push(description),
    suiteDone: () => void suites.pop(),
    specStarted: ({ description }: Result) =>
      void begin(shard, [...suites.filter(Boolean), description]),
    specDone({ status, failedExpectations }: Result) {
      if (status === 'failed') fail(current!, failedExpectations[0] ?? {});
      else if (status !== 'passed') current!.status = 'skipped';
      end();
    },
  });
}

function followMocha(shard: Shard): void {
  type Test = { title: string; parent?: Test };
  type MochaRunner = {
    on(event: string, listener: (test: Test, error: Failure) => void): MochaRunner;
    run: (this: MochaRunner, ...args: unknown[]) => unknown;
  };
  const titlesOf = (test: Test | undefined): string[] =>
    test ? [...titlesOf(test.parent), test.title].filter(Boolean) : [];
  for (const { Runner } of loadedMochas<{ Suite: unknown; Runner: { prototype: MochaRunner } }>()) {
    const { run } = Runner.prototype;
    Runner.prototype.run = function (...args): unknown {
      // A test ends when the next thing begins, since its `afterEach` hooks may still fail it.
      this.on('test', (test) => {
        const titles = titlesOf(test);
        // A retry is no test of its own, and its first try has failed.
        if (current?.status === 'failed' && String(current.titles) === String(titles)) return;
        end();
        begin(shard, titles);
      });
      const failed = (_: Test, error: Failure): void => current && fail(current, error);
      this.on('fail', failed).on('retry', failed).on('suite', end).on('suite end', end);
      this.on('pending', (test) => {
        if (current && String(current.titles) === String(titlesOf(test)))
          current.status = 'skipped';
      });
      return run.apply(this, args);
    };
  }
}
