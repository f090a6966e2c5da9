import { json, wholeNumber, type Routes } from '../http/route.ts';

const BATCHES = 3;

export const settingsRoutes: Routes = {
  async 'GET /api/settings'(_request, context) {
    await context.pause('settings');
    return json({ directory: 'people.example.com' });
  },

  /** The page rests for `nextIn` ms between batches, which makes its spinner flicker. */
  async 'POST /api/sync'({ query }, context) {
    const batch = wholeNumber(query, 'batch');
    await context.pause('syncBatch');
    return json({ batch, of: BATCHES, nextIn: batch < BATCHES ? context.delay('syncGap') : null });
  },
};
