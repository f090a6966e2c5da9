export { withBail } from './runners/jest/config.ts';
