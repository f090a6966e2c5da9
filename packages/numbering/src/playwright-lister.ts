import { RunFolder } from '@unflake/lib-runners';
import type { Suite } from './runners/playwright/api.ts';
import { catalogueOf } from './runners/playwright/catalogue.ts';

/** The reporter of the second Playwright, which lists every test for a run that is filtered. */
export default class Lister {
  onBegin(_config: unknown, root: Suite): void {
    // It is empty if a file could not be loaded.
    if (root.suites.length === 0) return;
    new RunFolder(process.env.UNFLAKE_NUMBERING_LIST!).put([...catalogueOf(root)]);
  }
}
