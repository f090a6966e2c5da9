import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The folder's features, `@priority-1` first. Those without the tag come last, by name. */
export function featuresByPriority(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.feature'))
    .sort()
    .map((name) => join(folder, name))
    .sort((a, b) => priorityOf(a) - priorityOf(b));
}

function priorityOf(file: string): number {
  const [header = ''] = readFileSync(file, 'utf8').split(/^\s*Feature:/m);
  const tag = /^\s*(?:@\S+\s+)*@priority-(\d+)(?!\S)/m.exec(header);
  return tag ? Number(tag[1]) : Number.MAX_SAFE_INTEGER;
}
