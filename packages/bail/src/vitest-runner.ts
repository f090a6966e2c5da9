export { BailRunner as default } from './runners/vitest/runner.ts';
