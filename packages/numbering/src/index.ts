export type { NumberingOptions } from './core/options.ts';
export { numbered, type RunnerFunctions } from './wrappers/numbered.ts';
