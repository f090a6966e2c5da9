import type { Look } from '@unflake/lib-polling';
import type { Aspect, Readings } from '../page/protocol.ts';
import type { Elements } from '../targets/elements.ts';
import type { Check } from './check.ts';
import { guarded } from './user-function.ts';

/** Reads one aspect of the elements, and judges the reading in Node. */
export function probeCheck<A extends Aspect, T>(
  elements: Elements,
  aspect: A,
  description: string,
  judge: (reading: Readings[A['read']]) => Look<T>,
): Check<T> {
  const probe = { elements, aspect };
  return {
    description,
    probes: [probe],
    isPageOnly: true,
    async look(context): Promise<Look<T>> {
      const result = await context.read(probe);
      if (!('reading' in result)) return result;
      return guarded(context, () => judge(result.reading as Readings[A['read']]));
    },
  };
}
