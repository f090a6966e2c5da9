import { isThenable } from '@unflake/lib-input';
import { into, type Answer, type Finding, type Place, type Step } from './findings.ts';
import { whyIncomparable } from './lookalikes.ts';
import { compareMembers } from './members.ts';
import { compareObjects } from './objects.ts';
import { PairMap } from './pair-map.ts';
import { isPlaceholder } from './placeholder.ts';
import { isObject } from './prototypes.ts';
import { compareWithPlaceholder } from './rules.ts';
import { UNAWAITED, type Findings, type Tally, type Walk } from './walk.ts';

const FINDINGS_KEPT = 20;
/** Deeper work waits in a queue, so that no nesting overflows the stack. */
const MAX_RECURSION = 100;
/** A trial must answer before its caller goes on, so trials within trials do need the stack. */
const MAX_NESTED_TRIALS = 200;
/** Remembering every cheap trial that failed would cost more than repeating it. */
const COSTLY_TRIAL = 16;
/** Most values are smaller than this, and equal. They are not worth watching for cycles. */
const SMALL = 2000;

/** What a comparison shares with its trials. */
class Memory {
  /** Pairs that are equal or under way. Skipping them ends cycles and bounds shared references. */
  readonly assumed: PairMap<true> = new PairMap();
  /** The assumptions of the running trials, to take back if one fails. */
  readonly trail: [object, object][] = [];
  failedTrials: PairMap<Comparison> | undefined;
  recursion = 0;
  nestedTrials = 0;
  objectsSeen = 0;
  readonly tally: Tally = { deepGetters: 0, placeholders: 0 };
  /** How many pairs go by before any is remembered. */
  unrecorded = 0;
}

/** One walk over two values, and what it found. */
class Comparison implements Walk {
  readonly differences: Finding[] = [];
  differenceCount = 0;
  doubt: { place: Place; reason: string } | undefined;
  readonly memory: Memory;
  readonly isTrial: boolean;
  private readonly deferred: [actual: unknown, expected: object, place: Place][] = [];

  constructor(memory: Memory = new Memory(), isTrial = false) {
    this.memory = memory;
    this.isTrial = isTrial;
  }

  get answer(): Answer {
    if (this.differenceCount > 0) return 'no';
    return this.doubt ? 'unknown' : 'yes';
  }

  get tally(): Tally {
    return this.memory.tally;
  }

  get settled(): boolean {
    return this.isTrial && this.differenceCount > 0;
  }

  differ(finding: Finding): void {
    if (this.differenceCount++ < FINDINGS_KEPT) this.differences.push(finding);
  }

  keepDifferences(count: number): void {
    this.differenceCount = count;
    this.differences.splice(count);
  }

  cannotTell(place: Place, reason: string): void {
    this.doubt ??= { place, reason };
  }

  visit(actual: unknown, expected: unknown, parent: Place, step?: Step): void {
    if (Object.is(actual, expected) || this.settled) return;
    const place = into(parent, step);
    if (isThenable(expected)) {
      const note = 'a promise only equals itself';
      if (isThenable(actual))
        return this.differ({ kind: 'changed', place, actual, expected, note });
      return this.cannotTell(place, 'the expected value is a promise; await it first');
    }
    if (isThenable(actual) && !isPlaceholder(expected)) return this.cannotTell(place, UNAWAITED);
    if (!isObject(expected)) return this.mismatch(actual, expected, place);
    if (isObject(actual) && !this.assume(actual, expected)) return;
    if (this.memory.recursion < MAX_RECURSION) this.descend(actual, expected, place);
    else this.deferred.push([actual, expected, place]);
  }

  /** Does the work that was put off. The answer is not final before this. */
  finish(): this {
    for (const [actual, expected, place] of this.deferred) {
      if (!this.settled) this.descend(actual, expected, place);
    }
    return this;
  }

  trial(actual: unknown, expected: unknown): Comparison {
    const { memory } = this;
    const bothObjects = isObject(actual) && isObject(expected);
    const remembered = bothObjects && memory.failedTrials?.get(actual, expected);
    if (remembered) return remembered;
    const trial = new Comparison(memory, true);
    if (memory.nestedTrials === MAX_NESTED_TRIALS) {
      trial.cannotTell(undefined, 'its unordered collections are nested too deeply');
      return trial;
    }
    const trailBefore = memory.trail.length;
    const seenBefore = memory.objectsSeen;
    memory.nestedTrials++;
    trial.visit(actual, expected, undefined);
    trial.finish();
    memory.nestedTrials--;
    if (trial.answer === 'yes') return trial;

    for (const [a, b] of memory.trail.splice(trailBefore)) memory.assumed.delete(a, b);
    if (bothObjects && memory.objectsSeen - seenBefore > COSTLY_TRIAL) {
      (memory.failedTrials ??= new PairMap()).set(actual, expected, trial);
    }
    return trial;
  }

  /** @returns false if the pair has been met before */
  private assume(actual: object, expected: object): boolean {
    const { memory } = this;
    if (memory.objectsSeen++ < memory.unrecorded) return true;
    if (memory.assumed.get(actual, expected)) return false;
    memory.assumed.set(actual, expected, true);
    if (memory.nestedTrials > 0) memory.trail.push([actual, expected]);
    return true;
  }

  private descend(actual: unknown, expected: object, place: Place): void {
    this.memory.recursion++;
    if (isPlaceholder(expected)) compareWithPlaceholder(this, actual, expected, place);
    else if (isObject(actual)) compareObjects(this, actual, expected, place);
    else this.mismatch(actual, expected, place);
    this.memory.recursion--;
  }

  /** At least one of the two is no object, and they are not the same. */
  private mismatch(actual: unknown, expected: unknown, place: Place): void {
    const reason = whyIncomparable(actual, expected);
    if (reason) this.cannotTell(place, reason);
    else this.differ({ kind: 'changed', place, actual, expected });
  }
}

/** Takes a quick look first, and only then finds every difference, each once. */
export function compare(actual: unknown, expected: unknown, place?: Place): Findings {
  const quick = new Comparison(new Memory(), true);
  quick.memory.unrecorded = SMALL;
  quick.visit(actual, expected, place);
  if (quick.finish().answer === 'yes') return quick;
  const full = new Comparison();
  full.visit(actual, expected, place);
  return full.finish();
}

/** Compares two lists in any order, with duplicates counted. */
export function compareUnordered(
  actual: readonly unknown[],
  expected: readonly unknown[],
): Findings {
  const comparison = new Comparison();
  compareMembers(comparison, actual, expected, undefined);
  return comparison.finish();
}

/** For a search: tries one item after another against `expected`, each up to its first difference. */
export function trialsOf(expected: unknown): (item: unknown) => Findings {
  const search = new Comparison();
  return (item) => search.trial(item, expected);
}

export function equals(actual: unknown, expected: unknown): boolean {
  return compare(actual, expected).answer === 'yes';
}
