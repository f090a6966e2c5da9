import { locate, selectOption, type Located } from '@unflake/conditions';
import { $, $$, browser, by, element } from 'protractor';
import { AdminPage } from './admin.ts';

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

  row(name: string): Located {
    return locate(browser, { role: 'row' }).filter({ text: name });
  }

  choosePageSize(size: number): Promise<void> {
    return selectOption($('#page-size'), String(size));
  }
}
