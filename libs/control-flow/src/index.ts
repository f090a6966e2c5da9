export { isControlFlowOn } from './flow.ts';
export { inTurn } from './in-turn.ts';
export { runAction } from './run-action.ts';
