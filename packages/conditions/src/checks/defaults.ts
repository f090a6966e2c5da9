import { checkOptions } from '@unflake/lib-input';
import { parseInterval } from '@unflake/lib-polling';
import { parseDuration, type Duration } from '@unflake/lib-time';

export interface Defaults {
  timeout?: Duration;
  interval?: Duration | readonly Duration[];
}

// They are kept on the global object, so that the ESM and CommonJS builds share them.
const DEFAULTS = Symbol.for('@unflake/conditions/defaults');
const store = globalThis as { [DEFAULTS]?: Defaults };

export function currentDefaults(): Defaults {
  return { timeout: undefined, interval: undefined, ...store[DEFAULTS] };
}

/**
 * Changes the defaults of every later wait in this process. `undefined` restores the built-in one.
 * @returns the earlier defaults, which a second call puts back
 */
export function setDefaults(defaults: Defaults): Defaults {
  checkOptions('setDefaults', defaults ?? null, ['timeout', 'interval']);
  for (const [name, value] of Object.entries(defaults)) {
    if (value === undefined) continue;
    if (name === 'interval') parseInterval(value);
    else parseDuration(name, value);
  }
  const earlier = currentDefaults();
  store[DEFAULTS] = { ...earlier, ...defaults };
  return earlier;
}
