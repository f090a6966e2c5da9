import { HttpError, json, type Routes } from '../http/route.ts';

const SECTIONS = new Map([
  ['people', 'SELECT COUNT(*) AS value FROM users'],
  ['teams', 'SELECT COUNT(*) AS value FROM teams'],
  ['largest', 'SELECT name AS value FROM teams ORDER BY size DESC, name LIMIT 1'],
]);

export const reportRoutes: Routes = {
  async 'GET /api/report'({ query }, context) {
    const sql = SECTIONS.get(query.get('section') ?? '');
    if (!sql) throw new HttpError(404, 'There is no such section.');
    const [result] = await context.database.read(sql);
    await context.pause('reportSection');
    return json(result);
  },
};
