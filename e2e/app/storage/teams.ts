import type { Database } from './database.ts';

export interface Team {
  id: number;
  name: string;
  size: number;
}

export function listTeams(database: Database): Promise<Team[]> {
  return database.read('SELECT id, name, size FROM teams ORDER BY name');
}
