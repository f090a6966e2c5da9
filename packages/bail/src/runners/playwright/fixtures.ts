/* eslint-disable no-empty-pattern -- Playwright reads a fixture's needs from its first parameter. */
import { AROUND_ALL_HOOKS, currentTest, type Test, type TestInfo, type Use } from './api.ts';
import type { Scope } from './scope.ts';
import type { Worker } from './worker.ts';

type Annotations = TestInfo['annotations'];

interface Needs {
  unflakeScope: Scope;
  unflakeLateNotes: Annotations;
}

/** Playwright sets automatic fixtures up in this order. `box` keeps them out of its reports. */
export function fixturesFor(test: Test, worker: () => Worker): object {
  let inTest = false;

  /** Sees what fails outside the test's own fixtures, because the failure ends the worker. */
  async function aroundWorker({}: Needs, use: Use): Promise<void> {
    await use();
    const info = currentTest(test);
    if (info) worker().judge(info);
  }

  async function aroundTest({ unflakeScope }: Needs, use: Use, info: TestInfo): Promise<void> {
    const reason = worker().beforeTest(info, unflakeScope);
    if (reason !== undefined) info.skip(true, reason);
    inTest = true;
    await use();
    inTest = false;
    worker().judge(info);
  }

  async function lateNotes({}: Needs, use: Use<Annotations>, info: TestInfo): Promise<void> {
    const notes: Annotations = [];
    await use(notes);
    info.annotations.push(...notes);
  }

  async function aroundSuiteHook(
    { unflakeScope, unflakeLateNotes }: Needs,
    use: Use,
    info: TestInfo,
  ): Promise<void> {
    if (inTest) return use();
    const reason = worker().beforeSuiteHook(info, unflakeScope);
    if (reason === undefined) {
      await use();
      return worker().afterSuiteHook(info);
    }
    const wasSkipped = info.expectedStatus === 'skipped';
    if (!wasSkipped) worker().beforeTest(info, unflakeScope);
    try {
      info.skip(true, reason);
    } finally {
      // If the hook kept this annotation, Playwright would skip the suite's other tests uncounted.
      const note = info.annotations.pop()!;
      if (!wasSkipped) unflakeLateNotes.push(note);
    }
  }

  return {
    unflakeScope: [({}: Needs, use: Use<Scope>) => use({ groups: [] }), { box: true }],
    unflakeLateNotes: [lateNotes, { box: true }],
    unflakeWorker: [aroundWorker, { scope: 'worker', auto: true, box: true }],
    unflakeTest: [aroundTest, { auto: true, box: true }],
    unflakeSuiteHook: [aroundSuiteHook, { auto: AROUND_ALL_HOOKS, box: true }],
  };
}
