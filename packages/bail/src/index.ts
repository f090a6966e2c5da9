export type { StopOnFailureOptions } from './core/groups.ts';
export { critical } from './critical.ts';
export { CriticalError } from './critical-error.ts';
export { setDefaults, type BailOptions } from './options.ts';
export { stopOnFailure } from './stop-on-failure.ts';
