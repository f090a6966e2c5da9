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
  /** Set in a shard. It takes the summary, as only all shards together know which numbers matched. */
  handOver?: (summary: Summary) => void;
}
