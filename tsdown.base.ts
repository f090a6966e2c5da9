import { fileURLToPath } from 'node:url';
import type { UserConfig } from 'tsdown';
import { olderDeclarations } from './scripts/older-declarations/plugin.ts';

/** ESM, CommonJS and types for Node 14 and TypeScript 3.5, with the private libs inlined. */
export function packageBuild(config: UserConfig): UserConfig {
  return {
    format: ['esm', 'cjs'],
    target: 'node14.21',
    fixedExtension: true,
    tsconfig: fileURLToPath(new URL('tsconfig.source.json', import.meta.url)),
    dts: { oxc: true },
    checks: { pluginTimings: false },
    // The pass that writes the CommonJS declarations leaves out `plugins`.
    inputOptions(options, _, { cjsDts }) {
      if (cjsDts) options.plugins = [options.plugins, olderDeclarations()];
    },
    ...config,
  };
}
