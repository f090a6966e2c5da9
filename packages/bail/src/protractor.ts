export { onPrepare, postTest, setup, teardown } from './runners/protractor/plugin.ts';
