import { createRequire } from 'node:module';
import type TypeScript from 'typescript';

// An `import` would first scan all 9 MB for export names, which doubles the time to load it.
export const ts = createRequire(import.meta.url)('typescript') as typeof TypeScript;
