import type { Settings } from './options.ts';
import type { FilePlace } from './outline.ts';
import type { Summary } from './summary.ts';

/** How a Jasmine, Mocha or Cucumber run is to be reported. Protractor fills in more than the settings. */
export interface Setup {
  settings: Settings;
  file?: FilePlace;
  /** The files of the whole run, in the order of their numbers. */
  files?: readonly string[];
  /** Set under Protractor, whose tests `@unflake/races` can examine. */
  isProtractor?: boolean;
  /** In a shard, takes the summary and with it the verdict on numbers that matched nothing. */
  handOver?: (summary: Summary) => void;
}
