export { onPrepare, teardown } from './runners/protractor/plugin.ts';
