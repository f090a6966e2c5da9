import { describe } from 'vitest';
import { clickContract } from './click.ts';
import { elementsContract } from './elements.ts';
import { targetKinds, type Harness } from './harness.ts';
import { boundariesContract, meaningContract } from './meaning.ts';
import { pagesContract } from './pages.ts';
import { locateTruthContract, truthContract } from './truth.ts';
import { watchingContract } from './watching.ts';

/** What every driver must do alike. */
export function contract(harness: Harness) {
  describe.each(targetKinds(harness))('on a target from %s', (_, find) => {
    elementsContract(harness, find);
    meaningContract(harness, find);
    truthContract(harness, find);
    clickContract(harness, find);
  });
  describe('locate', () => {
    locateTruthContract(harness);
    boundariesContract(harness);
    watchingContract(harness);
  });
  describe('pages', () => pagesContract(harness));
}
