import { click, text, waitFor } from '@unflake/conditions';
import { expect } from '@unflake/expect-lite';
import { SettingsPage } from '../pages/settings.ts';

describe('A toast that is gone after 40 ms', () => {
  const settings = new SettingsPage();

  it('is seen by a wait that starts before the click', async () => {
    await settings.open();

    const toast = await waitFor(text(settings.toast, /^Connected/), {
      action: () => click(settings.testConnection),
    });

    expect(toast).to.be('Connected.');
  });
});
