import type { FilePlace } from './outline.ts';
import type { Setup } from './setup.ts';

/** What a reporter tells the wrappers, so that both give the same numbers. */
export interface Host {
  file?: FilePlace;
  /** From the Protractor plugin, for the formatter that Cucumber loads. */
  cucumber?: Setup;
}

const HOST = Symbol.for('unflake.numbering.host');
const shared = globalThis as { [HOST]?: Host };

/** Under this key, the Vitest reporter gives its workers the sorted list of files. */
export const VITEST_FILES = 'unflake.numbering.files';

/** A host also takes over UNFLAKE_ONLY. */
export function announceHost(host: Host): void {
  shared[HOST] = host;
}

export function currentHost(): Host | undefined {
  return shared[HOST];
}
