export { classOf, familyOf, hasEntries } from './classes.ts';
export { compare, compareUnordered, equals, trialsOf } from './comparison.ts';
export { display } from './display.ts';
export { into, type Answer, type Finding, type Place, type Step } from './findings.ts';
export { whyIncomparable } from './lookalikes.ts';
export { partial } from './partial.ts';
export { checkPattern, isPattern, matchesPattern } from './pattern.ts';
export { isPlaceholder, type Placeholder } from './placeholder.ts';
export {
  any,
  anything,
  arrayContaining,
  objectContaining,
  stringContaining,
  stringMatching,
} from './placeholders.ts';
export type { Properties } from './properties.ts';
export { isClass, isInstance, isObject, type Class } from './prototypes.ts';
export { snapshot } from './snapshot.ts';
export type { Findings } from './walk.ts';
