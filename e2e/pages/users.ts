import { $, $$, by, element, type ElementFinder } from 'protractor';
import { AdminPage } from './admin.ts';
import { choose } from './choose.ts';

export class UsersPage extends AdminPage {
  protected readonly route = '/users';

  readonly table = $('#users');
  readonly rows = element.all(by.repeater('user in users'));
  readonly names = $$('td.name');
  readonly dates = $$('td.date');
  readonly spinner = $('.spinner');
  readonly sortByName = $('#sort-by-name');
  readonly sortByJoined = $('#sort-by-joined');
  /** Reads like `11–20 of 23`, and changes together with the rows. */
  readonly range = $('#range');
  readonly pageSizes = $$('#page-size option');
  readonly previous = $('#previous');
  readonly next = $('#next');
  readonly addUser = $('#add-user');

  row(name: string): ElementFinder {
    return this.rows.filter(async (row) => (await row.$('.name').getText()) === name).first();
  }

  choosePageSize(size: number): Promise<void> {
    return choose($('#page-size'), String(size));
  }
}
