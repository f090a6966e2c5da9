export { followDriver } from './follow.ts';
export { userFrames, type StackFrame } from './frames.ts';
export { captureStack, listenToSteps, nested } from './listeners.ts';
export { followPlaywrightTest, type TestInfo } from './objects/playwright-test.ts';
export { callTracker, settle, type Settled } from './settle.ts';
export { sourceLine } from './source.ts';
export type { Step, StepKind, StepListener, StepPage } from './step.ts';
