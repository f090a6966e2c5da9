import { presenceOfAll, waitFor } from '@unflake/conditions';
import type { ElementFinder } from 'protractor';

/** Picks the option of a `<select>` that has exactly this label, once it is there. */
export async function choose(select: ElementFinder, label: string): Promise<void> {
  const options = select
    .$$('option')
    .filter(async (option) => (await option.getAttribute('label')) === label);
  await waitFor(presenceOfAll(options));
  // An option of a closed list has no place on the screen, so it cannot be hit-tested.
  await options.first().click();
}
