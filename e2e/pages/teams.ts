import { $, $$ } from 'protractor';
import { AdminPage } from './admin.ts';

export class TeamsPage extends AdminPage {
  protected readonly route = '/teams';

  readonly names = $$('.team h2');
  readonly sizes = $$('.team p');
  /** Asks the server a while after the last key. */
  readonly search = $('#search');
  readonly found = $$('#found li');
}
