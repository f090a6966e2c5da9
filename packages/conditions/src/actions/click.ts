import type { Look, YesLook } from '@unflake/lib-polling';
import { captureCallSite, escapeInvisible } from '@unflake/lib-text';
import type { Check } from '../checks/check.ts';
import { inTurn } from '@unflake/lib-control-flow';
import type { Click } from '../drivers/driver.ts';
import { elementsOf, type Elements } from '../targets/elements.ts';
import type { Target } from '../targets/target.ts';
import { pageCall } from '../targets/page-call.ts';
import { fromDriverError, fromTrouble } from '../targets/probe.ts';
import { resolveSettings, type WaitOptions } from '../waits/options.ts';
import { valueOf } from '../checks/run-wait.ts';

export type ClickOptions = Omit<WaitOptions, 'until' | 'onProgress'>;

/**
 * Scrolls to the first visible match and clicks it, once it is enabled, still and uncovered.
 * It tries again only when the driver refused the click, so it never clicks twice.
 */
export function click(target: Target, options?: ClickOptions): Promise<void> {
  const site = captureCallSite(click);
  const check = readyToClick(elementsOf('click', target));
  const settings = resolveSettings<Click>('click', options, ['until', 'onProgress']);
  return inTurn(async () => void (await valueOf({ check, settings, site, hooks: { act } })));
}

async function act(look: YesLook<Click>): Promise<Look<Click>> {
  const refusal = await look.value();
  if (refusal === undefined) return look;
  return { answer: 'no', seen: `the click was refused, as ${escapeInvisible(refusal)}` };
}

function readyToClick(elements: Elements): Check<Click> {
  const { session, finder, selectors, description } = elements;
  const call = pageCall((toSteps) => ({ do: 'aim', steps: toSteps(selectors) }));
  return {
    description: `${description} to take a click`,
    probes: [{ elements, aspect: { read: 'clickable' } }],
    isPageOnly: false,
    look: ({ lifetime }) =>
      (finder ?? session).aim(call, lifetime).then(
        (reply): Look<Click> => {
          if ('element' in reply) return { answer: 'yes', value: reply.element, seen: 'ready' };
          if ('obstacle' in reply) return { answer: 'no', seen: escapeInvisible(reply.obstacle) };
          return fromTrouble(elements, reply);
        },
        (error) => fromDriverError(session, description, error),
      ),
  };
}
