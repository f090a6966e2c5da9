import { untilAborted } from '@unflake/lib-time';
import { type Check, type Finding } from '../checks/check.ts';
import {
  checkInside,
  describeFunction,
  functionCheck,
  guarded,
  isSomething,
  requirePoller,
} from '../checks/user-function.ts';

/**
 * The check for a wait's first argument. On a function, `until` replaces `accepts`. On a condition,
 * it must hold as well.
 */
export function checkUntil(
  caller: string,
  awaited: unknown,
  until: ((value: never) => unknown) | undefined,
  accepts: (value: unknown) => boolean = isSomething,
): Check<unknown> {
  requirePoller(`The first argument of ${caller}`, awaited);
  const test = until as ((value: unknown) => unknown) | undefined;
  const suffix = until ? ` until ${describeFunction(until)}` : '';
  const check = checkInside(awaited);
  if (!check) return functionCheck(awaited, test ?? accepts, describeFunction(awaited) + suffix);
  if (!test) return check;
  return {
    ...check,
    description: check.description + suffix,
    async look(context): Promise<Finding<unknown>> {
      const look = await check.look(context);
      if (look.answer !== 'yes') return look;
      return guarded(context, async () => {
        const accepted = await untilAborted(test(look.value), context.signal);
        return isSomething(accepted) ? look : { ...look, answer: 'no' };
      });
    },
  };
}
