import { relative } from 'node:path';
import { racesOnProtractor } from '../../core/find-race.ts';
import { LAUNCH } from '../../core/launch.ts';
import type { Item } from '../../core/outline.ts';
import { OUTSIDE_A_TEST, Report } from '../../core/report.ts';
import type { Setup } from '../../core/setup.ts';
import { Terminal } from '../../core/terminal.ts';
import type { Envelope, FormatterOptions, GherkinDocument, Pickle, TestCase } from './api.ts';
import { Attempt, problemOf } from './attempt.ts';
import { Outline, type Place } from './outline.ts';
import { rerunByLine } from './rerun.ts';

export const CANNOT_SELECT =
  "UNFLAKE_ONLY cannot work under Cucumber, where a formatter has no say in what runs. Name the scenario's file and line, as in features/shop.feature:12.";

/** Translates the messages of one Cucumber run. */
export class CucumberRun {
  private readonly documents: GherkinDocument[] = [];
  private readonly pickles = new Map<string, Pickle>();
  private readonly testCases = new Map<string, TestCase>();
  private readonly attempts = new Map<string, Attempt>();
  private readonly firstFailures = new Map<Pickle, Attempt>();
  private readonly pending: Attempt[] = [];
  private outline!: Outline;
  private report!: Report;

  constructor(
    private readonly options: FormatterOptions,
    private readonly setup: Setup,
  ) {}

  hear(envelope: Envelope): void {
    const { gherkinDocument, pickle, testCase, testCaseStarted, attachment } = envelope;
    const { testStepFinished: step, testCaseFinished, testRunHookFinished: hook } = envelope;
    if (step)
      this.attempts.get(step.testCaseStartedId)?.stepEnded(step.testStepId, step.testStepResult);
    else if (gherkinDocument) this.documents.push(gherkinDocument);
    else if (pickle) this.pickles.set(pickle.id, pickle);
    else if (envelope.testRunStarted) this.start();
    else if (testCase) this.plan(testCase);
    else if (testCaseStarted) this.startAttempt(testCaseStarted);
    else if (testCaseFinished) this.endAttempt(testCaseFinished);
    else if (envelope.testRunFinished) this.end(envelope.testRunFinished.success);
    else if (hook?.result.status === 'FAILED') {
      this.report.failure(this.outline.root, OUTSIDE_A_TEST, [problemOf(hook.result)]);
    } else if (attachment?.mediaType === 'text/x.cucumber.log+plain') {
      const { testCaseStartedId = '', testStepId = '', body } = attachment;
      this.attempts.get(testCaseStartedId)?.logged(testStepId, body);
    }
  }

  private start(): void {
    const { settings, files, handOver, isProtractor } = this.setup;
    const { cwd, stream } = this.options;
    this.outline = new Outline(settings, this.documents, this.pickles.values(), cwd, files);
    const placesIn = (item: Item): Place[] =>
      [...this.outline.places.values()].filter((place) => place.item.lineage().includes(item));
    const findRace = (item: Item): string | undefined => {
      const [place, ...others] = placesIn(item);
      // Protractor takes only one line for each file.
      return place && racesOnProtractor(others[0] ? place.file : `${place.file}:${place.line}`);
    };
    this.report = new Report({
      handOver,
      rerun: (item) => rerunByLine(placesIn(item), item.depth === 0),
      findRace: isProtractor ? findRace : undefined,
      terminal: new Terminal(stream),
    });
  }

  private plan(testCase: TestCase): void {
    this.testCases.set(testCase.id, testCase);
    this.report.plan(this.outline.root, 1);
  }

  private startAttempt({
    id,
    testCaseId,
    attempt,
  }: NonNullable<Envelope['testCaseStarted']>): void {
    const testCase = this.testCases.get(testCaseId)!;
    const pickle = this.pickles.get(testCase.pickleId)!;
    const describeStep = ({ astNodeIds, text }: Pickle['steps'][number]): string => {
      const { keyword, line } = this.outline.steps.get(astNodeIds[0]!)!;
      return `${keyword}${text} (${relative(LAUNCH.folder, this.outline.placeOf(pickle).file)}:${line})`;
    };
    this.attempts.set(
      id,
      new Attempt(pickle, testCase, attempt, describeStep, this.options.snippetBuilder),
    );
  }

  private endAttempt({
    testCaseStartedId,
    willBeRetried,
  }: NonNullable<Envelope['testCaseFinished']>): void {
    const attempt = this.attempts.get(testCaseStartedId)!;
    this.attempts.delete(testCaseStartedId);
    const first = this.firstFailures.get(attempt.pickle);
    if (willBeRetried) return void this.firstFailures.set(attempt.pickle, first ?? attempt);
    if (attempt.pending.length > 0) this.pending.push(attempt);
    this.report.test(this.outline.placeOf(attempt.pickle).item, attempt.result(first));
  }

  private end(success: boolean): void {
    const { report, outline } = this;
    // No message says whether the run is strict, but nothing else can have failed it.
    if (!success && !report.hasFailures) {
      for (const { pickle, pending: problems } of this.pending) {
        report.test(outline.placeOf(pickle).item, { status: 'failed', due: true, problems });
      }
    }
    if (!success && !report.hasFailures) {
      report.failure(outline.root, OUTSIDE_A_TEST, [{ message: "See Cucumber's own message." }]);
    }
    report.end([]);
  }
}
