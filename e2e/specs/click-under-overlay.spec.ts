import { click } from '@unflake/conditions';
import { expect } from '@unflake/expect-lite';
import { SettingsPage } from '../pages/settings.ts';

describe('A button under an overlay', () => {
  const settings = new SettingsPage();

  it('is clicked once, after the overlay has gone', async () => {
    await settings.open();

    // The button is visible and enabled all along, which is all that elementToBeClickable checks.
    await click(settings.sync);

    await expect(settings.runs.getText()).to.be('1');
  });
});
