import { $ } from 'protractor';
import { openAngularPage } from './open.ts';

/** What every page of the AngularJS app has. */
export abstract class AdminPage {
  protected abstract readonly route: string;

  readonly heading = $('h1');
  readonly error = $('.error');
  readonly helpLink = $('#help');

  open(): Promise<void> {
    return openAngularPage(this.route);
  }
}
