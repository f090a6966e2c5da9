export { isControlFlowOn } from './flow.ts';
export { inTurn } from './in-turn.ts';
export { joinFlow } from './join-flow.ts';
export { runAction } from './run-action.ts';
