import { $ } from 'protractor';
import { AdminPage } from './admin.ts';
import { choose } from './choose.ts';

export class AddUserPage extends AdminPage {
  protected readonly route = '/users/new';

  readonly save = $('#save');
  /** Has a fault: one click saves twice. */
  readonly saveAndAddAnother = $('#save-and-add');
  readonly toast = $('.toast');

  async fillIn(user: { name: string; email: string; team: string }): Promise<void> {
    await $('#name').sendKeys(user.name);
    await $('#email').sendKeys(user.email);
    await choose($('#team'), user.team);
  }
}
