// How `bail` tells `numbering` which suites are groups, whose tests can only be run again together.

const GROUPS = Symbol.for('unflake.runners.groups');

/** Where suites and reporters are in different processes, the mark travels under this name. */
export const GROUP_MARK = '_unflakeGroup';

/** The tags that make a group of a Cucumber feature, rule or outline. */
export const GROUP_TAGS = {
  any: '@stop-on-failure',
  critical: '@stop-on-critical-failure',
} as const;

/** Mocha's suites, and the ids of Jasmine's. */
export function groupSuites(): Set<unknown> {
  return ((globalThis as { [GROUPS]?: Set<unknown> })[GROUPS] ??= new Set());
}
