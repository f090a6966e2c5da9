import { accessSync, constants, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { quote, show, withCause } from '@unflake/lib-text';

/** The file through which machines tell each other to stop, if UNFLAKE_BAIL_DIR is set. */
export function sharedStopFile(): string | undefined {
  const folder = process.env.UNFLAKE_BAIL_DIR;
  if (!folder) return undefined;
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.R_OK | constants.W_OK);
  } catch (cause) {
    throw withCause(
      new TypeError(
        `UNFLAKE_BAIL_DIR must be a folder that can be written to, but got ${quote(folder)} (${show(cause)}).`,
      ),
      cause,
    );
  }
  return join(resolve(folder), 'stop');
}
