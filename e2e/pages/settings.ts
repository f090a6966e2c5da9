import { $ } from 'protractor';
import { AdminPage } from './admin.ts';

export class SettingsPage extends AdminPage {
  protected readonly route = '/settings';

  /** Covers the sync button until the settings have loaded. */
  readonly overlay = $('.overlay');
  readonly sync = $('#sync');
  /** Goes and comes back between the batches of a sync. */
  readonly spinner = $('.spinner');
  readonly status = $('#sync-status');
  readonly runs = $('#sync-runs');
  readonly testConnection = $('#test-connection');
  /** Shows for 40 ms. */
  readonly toast = $('.toast');
}
