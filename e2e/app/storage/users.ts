import { now, type Database } from './database.ts';

export interface NewUser {
  name: string;
  email: string;
  teamId: number;
  joinedOn: string;
}

export interface User {
  id: number;
  name: string;
  email: string;
  team: string;
  joinedOn: string;
}

export interface UserPage {
  users: User[];
  page: number;
  size: number;
  total: number;
}

export const ORDERS = { name: 'users.name', joined: 'users.joined_on DESC' };
export type Order = keyof typeof ORDERS;

const SELECT = `
  SELECT users.id, users.name, users.email, teams.name AS team, users.joined_on AS "joinedOn"
  FROM users JOIN teams ON teams.id = users.team_id`;

export async function listUsers(
  database: Database,
  { page, size, sort }: { page: number; size: number; sort: Order },
): Promise<UserPage> {
  const users = await database.read<User>(
    `${SELECT} ORDER BY ${ORDERS[sort]}, users.id LIMIT ? OFFSET ?`,
    [size, (page - 1) * size],
  );
  const [count] = await database.read<{ total: number }>('SELECT COUNT(*) AS total FROM users');
  return { users, page, size, total: count?.total ?? 0 };
}

export async function findUser(database: Database, id: number): Promise<User | undefined> {
  const [user] = await database.read<User>(`${SELECT} WHERE users.id = ?`, [id]);
  return user;
}

export function addUsers(database: Database, users: NewUser[]): Promise<void> {
  return database.write(
    users.flatMap(({ name, email, teamId, joinedOn }) => [
      {
        sql: 'INSERT INTO users (name, email, team_id, joined_on) VALUES (?, ?, ?, ?)',
        values: [name, email, teamId, joinedOn],
      },
      {
        sql: 'UPDATE teams SET size = size + 1, updated_at = ? WHERE id = ?',
        values: [now(), teamId],
      },
    ]),
  );
}
