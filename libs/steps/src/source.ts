import { readFileSync } from 'node:fs';

const files = new Map<string, string[]>();

/** A line of the user's source. It is missing past the file's end, or if the file cannot be read. */
export function sourceLine(file: string, line: number): string | undefined {
  if (!files.has(file)) {
    try {
      files.set(file, readFileSync(file, 'utf8').split(/\r?\n/));
    } catch {
      files.set(file, []);
    }
  }
  return files.get(file)![line - 1];
}
