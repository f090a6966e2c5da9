import { click, hidden, waitFor } from '@unflake/conditions';
import { SettingsPage } from '../pages/settings.ts';

describe('A spinner that goes and comes back', () => {
  const settings = new SettingsPage();

  it('has gone for good once it stays away for longer than its gaps', async () => {
    await settings.open();
    await click(settings.sync);

    await waitFor(hidden(settings.spinner), { stableFor: '750ms' });

    expect(await settings.status.getText()).toBe('Synced 3 of 3 batches');
  });
});
