import type { Routes } from '../http/route.ts';
import { consentRoutes } from './consent.ts';
import { inboxRoutes } from './inbox.ts';
import { pageRoutes } from './pages.ts';
import { reportRoutes } from './reports.ts';
import { sessionRoutes, signedInOnly } from './session.ts';
import { settingsRoutes } from './settings.ts';
import { teamRoutes } from './teams.ts';
import { userRoutes } from './users.ts';

export const routes: Routes = {
  ...pageRoutes,
  ...sessionRoutes,
  ...consentRoutes,
  ...inboxRoutes,
  ...signedInOnly({ ...userRoutes, ...teamRoutes, ...reportRoutes, ...settingsRoutes }),
};
