import type { UserConfig } from 'tsdown';

/** ESM, CommonJS and types for Node 16, with the private libs inlined. */
export function packageBuild(config: UserConfig): UserConfig {
  return {
    format: ['esm', 'cjs'],
    target: 'node16.20',
    fixedExtension: true,
    tsconfig: 'tsconfig.source.json',
    dts: { oxc: true },
    checks: { pluginTimings: false },
    ...config,
  };
}
