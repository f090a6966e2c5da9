import { connect } from './connection.ts';

const DATE = new Intl.DateTimeFormat('en-US', { dateStyle: 'medium', timeZone: 'UTC' });

/** Every user in the database, by name, as the table should show them. */
export async function storedUsers(): Promise<Record<string, string>[]> {
  const connection = await connect();
  try {
    const rows = await connection.read<Record<'Name' | 'Email' | 'Team' | 'Joined', string>>(`
      SELECT users.name AS "Name", email AS "Email", teams.name AS "Team", joined_on AS "Joined"
      FROM users JOIN teams ON teams.id = team_id ORDER BY users.name`);
    return rows.map((row) => ({ ...row, Joined: DATE.format(new Date(row.Joined)) }));
  } finally {
    await connection.close();
  }
}
