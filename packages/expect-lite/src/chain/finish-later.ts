import { isControlFlowOn } from '@unflake/lib-control-flow';
import type { CallSite } from '@unflake/lib-text';
import { watch } from './guard.ts';
import type { SoftBlock } from './soft-block.ts';

/** Hands an async assertion to whatever will notice its failure if nobody awaits it. */
export function finishLater<T>(
  assertion: Promise<T>,
  block: SoftBlock | undefined,
  site: CallSite,
  stop?: () => void,
): Promise<T> {
  if (block?.open) return block.track(assertion);
  return isControlFlowOn() ? assertion : watch(assertion, site, stop);
}
