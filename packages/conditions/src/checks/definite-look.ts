import { resolveTiming, type Look } from '@unflake/lib-polling';
import type { CallSite } from '@unflake/lib-text';
import type { Check } from './check.ts';
import { currentDefaults } from './defaults.ts';
import { valueOf } from './run-wait.ts';

// A finder may be waiting for Angular, and `browser.wait` may allow longer than our default.
const SLOW_FINDER = { lookAllowance: 60_000 };

/** Looks until the answer is yes or no, for at most the default timeout. */
export function definiteLook<T>(check: Check<T>, site: CallSite): Promise<Look<T>> {
  return valueOf<Look<T>>({
    site,
    kind: 'read',
    settings: { ...resolveTiming({}, currentDefaults()), ignores: () => false },
    hooks: check.probes.some(({ elements }) => elements.hangHint ?? elements.finder)
      ? SLOW_FINDER
      : {},
    check: {
      ...check,
      description: `a yes or no on ${check.description}`,
      // It polls, because a page that cannot be read may never change, and so never wake the wait.
      isPageOnly: false,
      async look(context): Promise<Look<Look<T>>> {
        const look = await check.look(context);
        return look.answer === 'unknown' ? look : { answer: 'yes', value: look, seen: look.seen };
      },
    },
  });
}
