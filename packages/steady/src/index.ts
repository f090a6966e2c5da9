export type { SteadyOptions } from './options.ts';
export { steady } from './steady.ts';
export { withoutSteady } from './without-steady.ts';
