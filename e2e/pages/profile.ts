import { $ } from 'protractor';
import { AdminPage } from './admin.ts';

export class ProfilePage extends AdminPage {
  protected readonly route: string;

  readonly email = $('#profile #email');
  readonly access = $('#access');
  /** In the page from the start, but hidden until `reveal` is clicked. */
  readonly staffNumber = $('#staff-number');
  readonly reveal = $('#reveal');

  constructor(userId: number) {
    super();
    this.route = `/users/${userId}`;
  }
}
