import type { Bail } from '../../core/bail.ts';

const KEY = Symbol.for('unflake.bail.cucumber');

/** The Protractor plugin leaves its `Bail` here, and then sums up the run in Cucumber's place. */
export function host(): { bail?: Bail } {
  return ((globalThis as { [KEY]?: object })[KEY] ??= {});
}
