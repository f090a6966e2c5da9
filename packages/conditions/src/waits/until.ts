import type { Look } from '@unflake/lib-polling';
import { verdict, type Check } from '../checks/check.ts';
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
    async look(context): Promise<Look<unknown>> {
      const look = await check.look(context);
      if (look.answer !== 'yes') return look;
      return guarded(context, async () =>
        verdict(!!(await test(look.value)), look.value, look.seen),
      );
    },
  };
}
