import { badInput, checkFunction, checkOptions } from '@unflake/lib-input';
import { registry } from './registry.ts';

export interface BailOptions {
  /**
   * Says which other errors are critical. It sees each error of a test or hook that has failed,
   * and must answer at once.
   */
  when?: (error: Error) => boolean;
}

export function checkBailOptions(caller: string, options: BailOptions | undefined): void {
  checkOptions(caller, options, ['when']);
  if (options?.when !== undefined) checkFunction('when', options.when);
}

/**
 * Sets options for this process. `{ when: undefined }` removes the rule.
 * @returns the earlier options, which a second call puts back
 */
export function setDefaults(options: BailOptions): BailOptions {
  if (options === undefined) throw badInput('The options of setDefaults', 'an object', options);
  checkBailOptions('setDefaults', options);
  const earlier = { when: registry().when };
  if ('when' in options) registry().when = options.when;
  return earlier;
}
