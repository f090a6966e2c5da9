import { HttpError } from './http/route.ts';
import type { Database } from './storage/database.ts';
import { listTeams } from './storage/teams.ts';
import type { NewUser } from './storage/users.ts';

/** Checks a user that came from outside. `joinedOn` defaults to today, in UTC. */
export async function parseNewUser(database: Database, input: unknown): Promise<NewUser> {
  const today = new Date().toISOString().slice(0, 10);
  const { name, email, teamId, joinedOn = today } = (input ?? {}) as Record<string, unknown>;
  if (typeof name !== 'string' || !name.trim()) throw new HttpError(400, 'Enter a name.');
  if (typeof email !== 'string' || !/^[^@\s]+@[^@\s]+$/.test(email)) {
    throw new HttpError(400, 'Enter a valid email address.');
  }
  if (typeof joinedOn !== 'string' || !/^\d{4}-\d\d-\d\d$/.test(joinedOn)) {
    throw new HttpError(400, 'Write the date as YYYY-MM-DD.');
  }
  const team = (await listTeams(database)).find(({ id }) => id === teamId);
  if (!team) throw new HttpError(400, 'Choose a team.');
  return { name: name.trim(), email, teamId: team.id, joinedOn };
}
