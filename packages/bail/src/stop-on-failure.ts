import { badInput, checkOptions } from '@unflake/lib-input';
import type { StopOnFailureOptions } from './core/groups.ts';
import { requireAdapter } from './registry.ts';

/**
 * Call it in a `describe`. Any failure in that group, its hooks and nested groups included, skips
 * the rest of the group, and no more. Outside a `describe`, the group is the runner's root: the
 * file, or under Jasmine and Mocha every file that the process has loaded.
 */
export function stopOnFailure(options: StopOnFailureOptions = {}): void {
  if (typeof options === 'function') {
    throw new TypeError('stopOnFailure takes no function. Call it in the body of a describe.');
  }
  checkOptions('stopOnFailure', options, ['only']);
  const { only } = options;
  if (only !== undefined && only !== 'critical') throw badInput('only', '"critical"', only);
  const adapter = requireAdapter('stopOnFailure', stopOnFailure);
  if (adapter.isRunning()) {
    throw new Error('stopOnFailure() belongs in the body of a describe, not in a test or a hook.');
  }
  adapter.stopOnFailure({ only });
}
