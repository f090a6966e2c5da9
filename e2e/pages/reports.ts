import { $, $$ } from 'protractor';
import { AdminPage } from './admin.ts';

export class ReportsPage extends AdminPage {
  protected readonly route = '/reports';

  readonly run = $('#run-report');
  readonly loaders = $$('.loader');
  readonly figures = $$('.figure');
}
