// Protractor's finders wait for Angular, and so must we where we find elements in their place.
import { angularState } from '@unflake/lib-tracker/frameworks';
import type { Circumstances } from '../protocol.ts';
import { CannotTell } from '../trouble.ts';

export function isAngularBusy({ angularRoot }: Circumstances): boolean {
  return angularRoot !== undefined && angularState(window, angularRoot) === 'busy';
}

export function requireAngular({ angularRoot }: Circumstances): void {
  if (angularRoot === undefined || angularState(window, angularRoot) !== 'absent') return;
  throw new CannotTell(
    'Protractor found no Angular on the page; use locate() or browser.waitForAngularEnabled(false)',
  );
}

export function requireStableAngular(circumstances: Circumstances): void {
  requireAngular(circumstances);
  if (!isAngularBusy(circumstances)) return;
  throw new CannotTell("Protractor's finders wait for Angular to become stable, and it is not");
}
