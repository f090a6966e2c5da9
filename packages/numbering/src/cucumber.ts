import { findCucumber, requireVersion } from '@unflake/lib-runners';
import { currentHost } from './core/host.ts';
import { resolveOptions } from './core/options.ts';
import { Selection } from './core/selection.ts';
import type { FormatterOptions } from './runners/cucumber/api.ts';
import { CANNOT_SELECT, CucumberRun } from './runners/cucumber/formatter.ts';

/** A formatter for Cucumber. Its options stand under `numbering` in `--format-options`. */
export default class NumberedFormatter {
  /** Cucumber calls this when the run has ended. */
  readonly finished: () => Promise<unknown>;

  constructor(formatterOptions: object) {
    const options = formatterOptions as FormatterOptions;
    const cucumber = findCucumber();
    if (cucumber) requireVersion('@unflake/numbering', 'Cucumber', cucumber.version);
    if (new Selection().active) throw new Error(CANNOT_SELECT);
    const setup = currentHost()?.cucumber ?? {
      settings: resolveOptions('The numbering formatter', options.parsedArgvOptions.numbering),
    };
    const run = new CucumberRun(options, setup);
    options.eventBroadcaster.on('envelope', (envelope) => run.hear(envelope));
    this.finished = () => options.cleanup();
  }
}
