// A connection keeps the file that it opened, even after another file has taken that name.
import { readdirSync, readlinkSync, statSync } from 'node:fs';

/** `maybe`: this process has both the old file and the new one open, and either may be ours. */
export type Replacement = 'yes' | 'maybe' | 'no';

const firstSeen = new WeakMap<object, Map<string, string | undefined>>();

/** @param connection a connection of this process that has the file open */
export function replacementOf(connection: object, file: string): Replacement {
  const identity = identityOf(file);
  const seen = firstSeen.get(connection) ?? new Map<string, string | undefined>();
  firstSeen.set(connection, seen);
  if (!seen.has(file)) seen.set(file, identity);
  if (seen.get(file) !== identity) return 'yes';

  // It may have been replaced before we first saw it. Only Linux lets us find that out.
  const open = openFiles();
  if (!open.includes(`${file} (deleted)`)) return 'no';
  return open.includes(file) ? 'maybe' : 'yes';
}

function identityOf(file: string): string | undefined {
  try {
    const { dev, ino } = statSync(file, { bigint: true });
    return `${dev} ${ino}`;
  } catch {
    return undefined;
  }
}

function openFiles(): string[] {
  const attempt = (read: () => string[]): string[] => {
    try {
      return read();
    } catch {
      return [];
    }
  };
  return attempt(() => readdirSync('/proc/self/fd')).flatMap((descriptor) =>
    attempt(() => [readlinkSync(`/proc/self/fd/${descriptor}`)]),
  );
}
