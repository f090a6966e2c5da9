import { defineConfig } from 'vitest/config';
import base from '../vitest.config.ts';

// Only the unit tests: those under test/ are slow, or use the built package, which has no mutants.
// Stryker's own `testFiles` will not do: with it, mutants in code that runs on import stay off.
export default defineConfig({ test: { ...base.test, include: ['src/**/*.test.ts'] } });
