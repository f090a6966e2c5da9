import type { Database } from './database.ts';

const TEAMS = [
  { id: 1, name: 'Design' },
  { id: 2, name: 'Engineering' },
  { id: 3, name: 'Sales' },
  { id: 4, name: 'Support' },
];

// 23 people, so that the last page is short at every page size.
const USERS: [name: string, email: string, teamId: number, joinedOn: string][] = [
  ['Maya Lindqvist', 'maya', 2, '2019-04-01'],
  ['Tomas Novak', 'tomas', 3, '2019-11-18'],
  ['Amara Okafor', 'amara', 2, '2020-02-10'],
  ['Ravi Menon', 'ravi', 1, '2020-08-24'],
  ["Ciara O'Brien", 'ciara', 4, '2020-12-07'],
  ['Hana Sato', 'hana', 2, '2021-03-15'],
  ['Luis Ortega', 'luis', 3, '2021-06-28'],
  ['Bruno Costa', 'bruno', 4, '2021-10-04'],
  ['Zoë Martin', 'zoe', 1, '2022-01-17'],
  ['Farid Haddad', 'farid', 2, '2022-04-11'],
  ['Ingrid Berg', 'ingrid', 3, '2022-07-25'],
  ['Kwame Mensah', 'kwame', 2, '2022-09-05'],
  ['Priya Nair', 'priya', 4, '2022-12-12'],
  ['Daniel Weiss', 'daniel', 2, '2023-02-20'],
  ['Olga Petrova', 'olga', 1, '2023-05-08'],
  ['Wei Zhang', 'wei', 2, '2023-08-14'],
  ['Elena Rossi', 'elena', 3, '2023-10-30'],
  ['Samuel Adeyemi', 'samuel', 4, '2024-01-22'],
  ['Greta Keller', 'greta', 1, '2024-03-04'],
  ['Jonas Dahl', 'jonas', 2, '2024-06-17'],
  ['Yara Mansour', 'yara', 3, '2024-09-09'],
  ['Noah Dubois', 'noah', 4, '2024-11-25'],
  ['Vera Horvat', 'vera', 2, '2025-02-03'],
];

export function restoreSampleData(database: Database): Promise<void> {
  return database.write([
    { sql: 'DELETE FROM users' },
    { sql: 'DELETE FROM teams' },
    ...TEAMS.map(({ id, name }) => ({
      sql: 'INSERT INTO teams (id, name, size, updated_at) VALUES (?, ?, ?, ?)',
      values: [id, name, teamSize(id), '2025-02-03 09:00:00.000'],
    })),
    ...USERS.map(([name, mailbox, teamId, joinedOn], index) => ({
      sql: 'INSERT INTO users (id, name, email, team_id, joined_on) VALUES (?, ?, ?, ?, ?)',
      values: [index + 1, name, `${mailbox}@example.com`, teamId, joinedOn],
    })),
  ]);
}

function teamSize(id: number): number {
  return USERS.filter(([, , teamId]) => teamId === id).length;
}
