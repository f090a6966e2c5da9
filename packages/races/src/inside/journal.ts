// The steps of one test, by the lines that they came from.
import { lessons } from '@unflake/lib-drivers/tracking';
import { digest } from '@unflake/lib-runners';
import { userFrames, type StackFrame, type Step } from '@unflake/lib-steps';
import { now } from '@unflake/lib-time';
import type { Experiment, Place, StepRecord } from '../records.ts';
import { experimentFor, folder, type Test } from './run.ts';

// The commands of one call follow each other within this many milliseconds.
const TIME_WITHIN_CALL = 25;
const MOST_STEPS = 2000;

// What TypeScript and Babel write in the place of `await`.
const COMPILERS_HELPER =
  /^(fulfilled|rejected|step|__awaiter|Object\.next|asyncGeneratorStep|_next)$/;

/** The line in the test's own body, which may lie in a callback, and never in a named helper. */
function lineOfTest(frames: StackFrame[]): StackFrame | undefined {
  const outermost = frames[frames.length - 1];
  const isInTest = ({ file, line, name }: StackFrame): boolean =>
    file === outermost!.file && name === '' && line >= outermost!.line;
  return frames.find(isInTest) ?? outermost;
}

const placeOf = ({ file, line }: StackFrame): Place => ({ file, line });

const isInput = ({ kind }: Pick<Step, 'kind'>): boolean =>
  kind === 'action' || kind === 'navigation';

export class Journal {
  readonly experiment: Experiment;
  private readonly steps: StepRecord[] = [];
  private readonly counts = new Map<string, number>();
  /** The calls that have read or slept since the last input, by their lines and names. */
  private readonly looked = new Set<string>();
  private readonly began = now();
  private last: { line: string; record: StepRecord; names: Set<string> } | undefined;

  constructor(readonly test: Test) {
    this.experiment = experimentFor(test);
  }

  time(): number {
    return Math.round(now() - this.began);
  }

  /**
   * One call of the test may be several steps of the driver, such as a search and a click, and they
   * share a record.
   * @returns no record for a step that no line of the user's has made
   */
  note(step: Step): { record?: StepRecord; isRepeated: boolean } {
    const frames = userFrames(step.stack).filter(({ name }) => !COMPILERS_HELPER.test(name));
    const own = lineOfTest(frames);
    if (!own) return { isRepeated: false };
    const line = frames.map((frame) => `${frame.file}:${frame.line}`).join(' ');
    const { last } = this;
    const start = this.time();
    const { kind, name, target, expected } = step;
    const isSameCall =
      last?.line === line && (!last.names.has(name) || start - last.record.end < TIME_WITHIN_CALL);
    if (isInput(step)) this.looked.clear();
    const standsAlone = (one: Pick<Step, 'kind'>): boolean =>
      one.kind === 'sleep' || (one.kind === 'navigation' && kind === 'action');
    if (isSameCall && !standsAlone(step) && !standsAlone(last.record)) {
      const { record } = last;
      // The command that says most about the call names it.
      if (!isInput(record) && (kind !== 'wait' || record.kind === 'wait'))
        Object.assign(record, { kind, name, target });
      last.names.add(name);
      return { record, isRepeated: false };
    }

    // A call that reads or sleeps again and again with no input between is a wait, written by hand.
    const look = `${line} ${name}`;
    const isRepeated = this.looked.has(look);
    if (!isInput(step)) this.looked.add(look);
    const key = `${own.file}:${own.line}`;
    this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
    const record: StepRecord = {
      id: `${key}#${this.counts.get(key)}`,
      ...{
        kind,
        name,
        target,
        expected,
        start,
        end: start,
        sleep: kind === 'sleep' ? step.ms : undefined,
      },
      place: placeOf(own),
      via: frames[0] === own ? undefined : placeOf(frames[0]!),
      pending: [],
      lookedAt: start,
    };
    if (this.steps.length < MOST_STEPS) this.steps.push(record);
    this.last = { line, record, names: new Set([name]) };
    return { record, isRepeated };
  }

  save(): void {
    const { id } = this.test;
    // What a page teaches while its work is held back is not to be trusted.
    const log = {
      id,
      steps: this.steps,
      lessons: this.experiment.page === 'first' ? lessons() : {},
    };
    folder.put({ log }, digest(`${id} ${process.pid}`));
  }
}
