import { json, type Routes } from '../http/route.ts';

/** Stands in for a mail provider's test inbox, so it needs no sign-in. */
export const inboxRoutes: Routes = {
  'GET /api/inbox': ({ query }, { mails }) =>
    json(mails.filter(({ to }) => to === query.get('to'))),
};
