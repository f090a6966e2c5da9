import { captureCallSite } from '@unflake/lib-text';
import type { Target } from '../targets/target.ts';
import { perform, type Action, type ActionOptions } from './perform.ts';

/** Moves the real pointer onto the first visible match, once it is still and uncovered. It may be disabled. */
export function hover(target: Target, options?: ActionOptions): Promise<void> {
  const action: Action = {
    caller: 'hover',
    site: captureCallSite(hover),
    goal: 'take the pointer',
    intent: { to: 'hover' },
    send: ({ input, aim }) => input.moveTo(aim),
  };
  return perform(target, action, options);
}
