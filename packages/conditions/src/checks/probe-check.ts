import type { Aspect, Readings } from '../page/protocol.ts';
import type { Elements } from '../targets/elements.ts';
import type { Check, Finding } from './check.ts';
import { whyMissing } from './hints.ts';
import { guarded } from './user-function.ts';

/** Reads one aspect of the elements, and judges the reading in Node. */
export function probeCheck<A extends Aspect, T>(
  elements: Elements,
  aspect: A,
  description: string,
  judge: (reading: Readings[A['read']]) => Finding<T>,
): Check<T> {
  const probe = { elements, aspect };
  return {
    description,
    probes: [probe],
    isPageOnly: true,
    async look(context): Promise<Finding<T>> {
      const result = await context.read(probe);
      if (!('reading' in result)) return result;
      const judged = (reading: unknown): Promise<Finding<T>> =>
        guarded<T>(context, () => judge(reading as Readings[A['read']]));
      const found = await judged(result.reading);
      if (found.answer !== 'yes') return { hint: () => whyMissing(elements), ...found };
      const isNew = result.fresh !== undefined && (await judged(result.fresh)).answer === 'yes';
      return { isNew, ...found };
    },
  };
}
