import { json, type Routes } from '../http/route.ts';
import { listTeams } from '../storage/teams.ts';

export const teamRoutes: Routes = {
  'GET /api/teams': async (_request, { database }) => json(await listTeams(database)),
};
