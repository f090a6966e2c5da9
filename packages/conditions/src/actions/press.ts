import { captureCallSite, quote } from '@unflake/lib-text';
import type { Target } from '../targets/target.ts';
import { parseChord } from './keys.ts';
import { perform, type Action, type ActionOptions } from './perform.ts';

/**
 * Focuses the first visible match, or the control that it labels or wraps, and presses once.
 * @param keys the DOM's name of a key, after any that are held: `'Enter'`, `'Control+A'`, `'Shift+Tab'`
 */
export function press(target: Target, keys: string, options?: ActionOptions): Promise<void> {
  const chord = parseChord(keys);
  const action: Action = {
    caller: 'press',
    site: captureCallSite(press),
    // A single character is left out of messages, since it may be part of a password.
    goal: `take ${keys.length === 1 ? 'a key' : `the keys ${quote(keys)}`}`,
    intent: { to: 'press', count: chord.length },
    send: ({ input }) => input.chord(chord),
  };
  return perform(target, action, options);
}
