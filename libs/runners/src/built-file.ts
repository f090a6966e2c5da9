import { fileURLToPath } from 'node:url';

/** The path of an entry that a runner loads by its path. A build puts every file in one folder. */
export function builtFile(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}
