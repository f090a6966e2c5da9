import { click, hidden, waitFor } from '@unflake/conditions';
import { expect } from '@unflake/expect-lite';
import { SettingsPage } from '../pages/settings.ts';
import { outlast } from '../support/outlast.ts';

describe('A spinner that goes and comes back', () => {
  const settings = new SettingsPage();

  it('has gone for good once it stays away for longer than its gaps', async () => {
    await settings.open();
    await click(settings.sync);

    await waitFor(hidden(settings.spinner), { stableFor: outlast('syncGap') });

    await expect(settings.status.getText()).to.be('Synced 3 of 3 batches');
  });
});
