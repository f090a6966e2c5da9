export { bail } from './runners/vitest/plugin.ts';
