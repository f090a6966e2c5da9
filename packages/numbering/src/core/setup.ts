import type { Settings } from './options.ts';
import type { FilePlace } from './outline.ts';
import type { Summary } from './summary.ts';

/** How a Jasmine or Mocha run is to be reported. Protractor fills in more than the settings. */
export interface Setup {
  settings: Settings;
  file?: FilePlace;
  /** In a shard, takes the summary and with it the verdict on numbers that matched nothing. */
  handOver?: (summary: Summary) => void;
}
