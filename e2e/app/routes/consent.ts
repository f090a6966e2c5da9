import { json, type Routes } from '../http/route.ts';

export const CONSENT_COOKIE = 'consent';

export const consentRoutes: Routes = {
  async 'GET /api/consent'({ cookies }, context) {
    await context.pause('cookieBanner');
    return json({ given: cookies.has(CONSENT_COOKIE) });
  },

  'POST /api/consent': () =>
    json({ given: true }, 200, { 'set-cookie': `${CONSENT_COOKIE}=yes; Path=/; SameSite=Lax` }),
};
