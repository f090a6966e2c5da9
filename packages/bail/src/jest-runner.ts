export { runTestFile as default } from './runners/jest/test-runner.ts';
