import type { Problem } from '../../core/error-text.ts';
import { Item } from '../../core/outline.ts';
import { Report, type Result } from '../../core/report.ts';
import { Selection } from '../../core/selection.ts';
import type { Setup } from '../../core/setup.ts';
import {
  NOT_IN_PARALLEL,
  type MochaError,
  type MochaNode,
  type MochaRunnable,
  type MochaRunner,
  type MochaSuite,
} from './api.ts';
import { declaredIn, findMochas } from './declarations.ts';

/** Translates the events of one Mocha run. */
export function reportMocha(runner: MochaRunner, { settings, file, handOver }: Setup): void {
  if (runner.isParallelMode?.()) throw new Error(NOT_IN_PARALLEL);
  // Mocha would turn an error in a listener into a failing test, so this one is raised now.
  declaredIn(runner.suite);
  const selection = new Selection();
  const top = runner.suite;
  const root = Item.root(settings, file);
  const items = new Map<MochaNode, Item>([[top, root]]);
  /** Whether each test that was there at the start is to run. */
  const due = new Map<Item, boolean>();
  const report = new Report({ handOver });

  /** Numbers what has no number yet: everything at first, and later what a hook has added. */
  function number(suite: MochaSuite): void {
    for (const child of declaredIn(suite)) {
      if (!items.has(child)) {
        const item = items.get(suite)!.add('tests' in child ? 'suite' : 'test', child.title);
        items.set(child, item);
        selection.see(item);
      }
      if ('tests' in child) number(child);
    }
  }

  function plan(suite: MochaSuite, hasGrep: boolean): void {
    if (selection.active)
      suite.tests = suite.tests.filter((test) => selection.includes(itemOf(test)));
    for (const test of suite.tests) {
      const passesGrep = !hasGrep || runner.grepTotal({ eachTest: (visit) => visit(test) }) > 0;
      due.set(itemOf(test), passesGrep && !test.isPending());
    }
    for (const inner of suite.suites) plan(inner, hasGrep);
  }

  function itemOf(node: MochaNode): Item {
    // A retry is a copy of the test.
    const declared = ('retriedTest' in node && node.retriedTest?.()) || node;
    if (!items.has(declared)) number(top);
    return items.get(declared) ?? items.get(node.parent!)!.add('test', node.title);
  }

  function ended(test: MochaRunnable, status: Result['status'], problems?: Problem[]): void {
    const item = itemOf(test);
    if (!due.has(item)) {
      due.set(item, true);
      report.plan(root, 1);
    }
    const retries = test.currentRetry();
    const note = retries > 0 ? `attempt ${retries + 1}` : undefined;
    report.test(item, { status, due: due.get(item)!, duration: test.duration, note, problems });
  }

  runner.on('start', () => {
    selection.see(root);
    number(top);
    plan(top, runner._grep !== runner._defaultGrep || Boolean(runner._invert));
    report.plan(root, [...due.values()].filter(Boolean).length);
  });
  runner.on('pass', (test) => ended(test, 'passed'));
  runner.on('pending', (test) => ended(test, 'skipped'));
  runner.on('fail', (failed, error) => {
    const problems = [withDiff(error)];
    if (failed.type === 'test') ended(failed, 'failed', problems);
    else report.failure(itemOf(failed.parent ?? top), failed.title, problems);
  });
  runner.on('end', () => {
    const { unmatched } = report.end(selection.unmatched());
    if (unmatched.length > 0 && !handOver) runner.failures++;
  });
}

/** Assertion libraries cut their messages short, and count on the reporter for a diff. */
function withDiff(error: MochaError): Problem {
  const { name, message, stack, cause, actual, expected } = error;
  const [mocha] = findMochas();
  const hasOwnDiff = error.generatedMessage === true;
  if (!mocha || error.showDiff === false || expected === undefined || hasOwnDiff) return error;
  const text = (value: unknown): string =>
    typeof value === 'string' ? value : mocha.utils.stringify(value);
  const diff = mocha.reporters.Base.generateDiff(text(actual), text(expected));
  return { name, message, stack, cause, diff: diff.replace(/^\n+/, '').replace(/^ {6}/gm, '') };
}
