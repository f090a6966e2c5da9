export { expect } from './chain/expect.ts';
export { guard } from './chain/guard.ts';
export type { PollOptions } from './chain/poll.ts';
export type { Expect } from './chain/types.ts';
export type { Placeholder } from '@unflake/lib-equality';
export {
  any,
  anything,
  arrayContaining,
  objectContaining,
  stringContaining,
  stringMatching,
} from '@unflake/lib-equality';
export type { MatcherResult } from './matchers/custom.ts';
export { fail, type AssertionError } from './messages/assertion-error.ts';
export type { Duration } from '@unflake/lib-time';
