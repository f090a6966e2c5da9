import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { requireVersion } from '@unflake/lib-runners';

export function checkVersion(version: string): void {
  requireVersion('@unflake/bail', 'Vitest', version, '4.1');
}

/** An old Vitest never calls `configureVitest`. It is the program, or else the project's own. */
export function findVersion(root: string): string | undefined {
  for (const from of [() => realpathSync(process.argv[1]!), () => join(root, 'index.js')]) {
    try {
      return (createRequire(from())('vitest/package.json') as { version: string }).version;
    } catch {
      // It is not there.
    }
  }
  return undefined;
}
