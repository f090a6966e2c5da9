import { describe } from 'vitest';
import { actionsContract, fillContract } from './actions.ts';
import { backgroundContract, causesContract } from './causes.ts';
import { clickContract } from './click.ts';
import { dragContract } from './drag.ts';
import { elementsContract } from './elements.ts';
import { guardContract } from './guard.ts';
import { targetKinds, type Harness } from './harness.ts';
import { boundariesContract, meaningContract } from './meaning.ts';
import { namedContract } from './named.ts';
import { oldScriptsContract } from './old-scripts.ts';
import { overlapContract } from './overlap.ts';
import { pagesContract } from './pages.ts';
import { pushesContract } from './pushes.ts';
import { recordingContract } from './recording.ts';
import { tablesContract } from './tables.ts';
import { locateTruthContract, truthContract } from './truth.ts';
import { uploadContract } from './upload.ts';
import { watchingContract } from './watching.ts';
import { untrackedContract, workContract } from './work.ts';

// Names and tables are worked out in the page, so one driver for each browser engine is enough.
const READS_FOR_ITS_ENGINE = /puppeteer|WebKit/;

/** What every driver must do alike. */
export function contract(harness: Harness) {
  describe.each(targetKinds(harness))('on a target from %s', (_, find) => {
    elementsContract(harness, find);
    meaningContract(harness, find);
    truthContract(harness, find);
    clickContract(harness, find);
    fillContract(harness, find);
  });
  describe('locate', () => {
    locateTruthContract(harness);
    boundariesContract(harness);
    watchingContract(harness);
    if (READS_FOR_ITS_ENGINE.test(harness.name)) {
      namedContract(harness);
      tablesContract(harness);
    }
    oldScriptsContract(harness);
  });
  describe('actions', () => {
    actionsContract(harness);
    guardContract(harness);
    overlapContract(harness);
    uploadContract(harness);
    dragContract(harness);
    recordingContract(harness);
  });
  describe('pages', () => pagesContract(harness));
  // The tracker stays in the browser, so these come last.
  describe('trackWork', () => untrackedContract(harness));
  describe('settled', () => {
    workContract(harness);
    causesContract(harness);
    backgroundContract(harness);
    pushesContract(harness);
  });
}
