export { atCallSite, captureCallSite, type CallSite } from './call-site.ts';
export { withCause } from './cause.ts';
export { escapeInvisible, quote, truncate } from './escape.ts';
export { nearest } from './nearest.ts';
export { plural } from './plural.ts';
export { printedForm } from './printed-form.ts';
export { show } from './show.ts';
