import { followRequests, loadsIn, type RequestFrame, type RequestSource } from './requests.ts';
import { ifBlank, once, type Tracking } from './tracking.ts';

export interface PlaywrightContext extends RequestSource {
  addInitScript(script: string): Promise<unknown>;
  pages(): { evaluate(script: string): Promise<unknown> }[];
}

/** A pop-up gets the scripts of its context and not those of its opener, so they always go there. */
export function playwrightTracking(
  context: PlaywrightContext,
  frame?: RequestFrame & { page(): object },
): Tracking {
  return {
    owners: frame ? [frame.page(), context] : [context],
    async preload(script): Promise<void> {
      followRequests(context);
      await once(context, script, async () => {
        await context.addInitScript(script);
        // A page that is navigating gets the script from the context instead.
        await Promise.all(
          context.pages().map((page) => page.evaluate(ifBlank(script)).catch(() => {})),
        );
      });
    },
    hasLateLoads: true,
    loads: () => Promise.resolve(frame ? loadsIn(frame, context) : []),
  };
}
