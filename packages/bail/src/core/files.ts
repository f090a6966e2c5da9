import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

export function readIfThere(path: string): string | undefined {
  return existsSync(path) ? readFileSync(path, 'utf8') : undefined;
}

/** Leaves an existing file alone. No reader ever sees half of the text. */
export function writeOnce(path: string, text: string): void {
  if (existsSync(path)) return;
  const draft = `${path}.${randomUUID()}.tmp`;
  writeFileSync(draft, text);
  renameSync(draft, path);
}
