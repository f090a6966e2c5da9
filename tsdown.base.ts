import type { UserConfig } from 'tsdown';

/** ESM, CommonJS and types for Node 14, with the private libs inlined. */
export function packageBuild(config: UserConfig): UserConfig {
  return {
    format: ['esm', 'cjs'],
    target: 'node14.21',
    fixedExtension: true,
    tsconfig: 'tsconfig.source.json',
    dts: { oxc: true },
    checks: { pluginTimings: false },
    ...config,
  };
}
