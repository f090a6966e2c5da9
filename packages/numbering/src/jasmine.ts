import { failAtExit } from './core/exit.ts';
import { announceHost } from './core/host.ts';
import { resolveOptions, type NumberingOptions } from './core/options.ts';
import { Selection } from './core/selection.ts';
import { findJasmine, isParallel, NOT_IN_PARALLEL } from './runners/jasmine/api.ts';
import { JasmineAdapter } from './runners/jasmine/reporter.ts';

/** A reporter for Jasmine 2.8 and later. Add it before the specs load. */
export class NumberedReporter {
  /** Jasmine calls this, if it is there. */
  readonly specStarted: (() => void) | undefined;
  readonly #adapter: JasmineAdapter;

  constructor(options?: NumberingOptions) {
    const settings = resolveOptions('NumberedReporter', options);
    const jasmine = findJasmine();
    if (!jasmine) {
      throw new Error(
        'NumberedReporter cannot find the global "jasmine". Either Jasmine has not loaded yet, or it is in parallel mode, where tests cannot be numbered: run without --parallel.',
      );
    }
    if (isParallel(jasmine)) throw new Error(NOT_IN_PARALLEL);
    announceHost({});
    this.#adapter = new JasmineAdapter(jasmine, { settings });
    this.specStarted = this.#adapter.specStarted;
    failAtExit(() => this.#hasUnknownFailure());
  }

  jasmineStarted(event: object): void {
    this.#adapter.jasmineStarted(event);
  }

  specDone(event: object): void {
    this.#adapter.specDone(event);
  }

  suiteDone(event: object): void {
    this.#adapter.suiteDone(event);
  }

  jasmineDone(event: object): void {
    this.#adapter.jasmineDone(event);
  }

  /** Jasmine knows nothing of numbers, and Protractor overlooks a failing afterAll. */
  #hasUnknownFailure(): boolean {
    if (new Selection().active) this.#adapter.endIfUnheard();
    const { unmatched = [], failures = [] } = this.#adapter.summary ?? {};
    return unmatched.length > 0 || failures.some((failure) => failure.outsideTest);
  }
}

export default NumberedReporter;
