import type { Rolldown } from 'tsdown';
import { lowerDeclarations } from './lower.ts';

/** `typesVersions` sends each older compiler to the newest of these folders that it can read. */
const VERSIONS = [3.5, 4.7];

/** Writes `ts3.5/index.d.ts`, and so on, for each `index.d.cts` of the build. */
export function olderDeclarations(): Rolldown.Plugin {
  return {
    name: 'older-declarations',
    generateBundle(_, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type !== 'chunk' || !file.fileName.endsWith('.d.cts')) continue;
        for (const version of VERSIONS) {
          const fileName = `ts${version}/${file.fileName.replace(/cts$/, 'ts')}`;
          this.emitFile({ type: 'asset', fileName, source: lowerDeclarations(file.code, version) });
        }
      }
    },
  };
}
