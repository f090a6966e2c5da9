import { locate } from '@unflake/conditions';
import { browser } from 'protractor';
import { AdminPage } from './admin.ts';

export class ActivityPage extends AdminPage {
  protected readonly route = '/activity';

  /** Replaced every 15 ms. `locate` finds and reads them in one step, so they cannot go stale. */
  readonly events = locate(browser, '#feed li');
}
