import { fill, selectOption } from '@unflake/conditions';
import { $ } from 'protractor';
import { AdminPage } from './admin.ts';

export class AddUserPage extends AdminPage {
  protected readonly route = '/users/new';

  readonly save = $('#save');
  /** Has a fault: one click saves twice. */
  readonly saveAndAddAnother = $('#save-and-add');
  readonly toast = $('.toast');

  async fillIn(user: { name: string; email: string; team: string }): Promise<void> {
    await fill($('#name'), user.name);
    await fill($('#email'), user.email);
    await selectOption($('#team'), user.team);
  }
}
