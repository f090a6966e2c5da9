export { badInput, isThenable } from './bad-input.ts';
export { checkFunction, checkInteger, checkOptions, checkSignal, checkString } from './checks.ts';
