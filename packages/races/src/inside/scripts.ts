// A page cannot hold back its own scripts, so their requests are paused here until its tracker lets them go.
import { callTracker, nested, type StepPage } from '@unflake/lib-steps';

interface Route {
  request(): {
    url(): string;
    resourceType(): string;
    frame(): { evaluate(expression: string): Promise<unknown> };
  };
  fallback(): Promise<void>;
}

interface Context {
  route?(url: RegExp, handler: (route: Route) => Promise<void>): Promise<unknown>;
}

const SCRIPT = /^[^?#]*\.([cm]?[jt]sx?|vue|svelte)([?#]|$)/;

/** The scripts without which a page does not finish loading. They are never held again. */
const blocking = new Set<string>();

async function hold(
  url: string,
  evaluate: (expression: string) => Promise<unknown>,
): Promise<void> {
  if (blocking.has(url)) return;
  try {
    if (/blocking/.test(JSON.stringify(await evaluate(callTracker('holdScript', url)))))
      blocking.add(url);
  } catch {
    // The page has gone, or the script is a worker's.
  }
}

/** @returns over WebDriver, a function that has every tab run an expression, where the browser can be reached */
export async function holdScripts(
  tracking: StepPage['tracking'],
  isHolding: () => boolean,
): Promise<((expression: string) => void) | undefined> {
  const context = tracking.owners[tracking.owners.length - 1] as Context;
  await context.route?.(SCRIPT, async (route) => {
    const request = route.request();
    if (isHolding() && request.resourceType() === 'script')
      await hold(request.url(), (expression) => nested(() => request.frame().evaluate(expression)));
    await route.fallback().catch(() => {});
  });

  const eachTab = tracking.eachTab?.();
  if (!eachTab) return undefined;
  const evaluators: ((expression: string) => Promise<unknown>)[] = [];
  await eachTab((tab) => {
    const evaluate = (expression: string): Promise<unknown> =>
      tab.send('Runtime.evaluate', { expression, awaitPromise: true });
    evaluators.push(evaluate);
    tab.on(
      'Fetch.requestPaused',
      ({ requestId, request }: { requestId: string; request: { url: string } }) => {
        const held = isHolding() ? hold(request.url, evaluate) : Promise.resolve();
        void held.then(() => tab.send('Fetch.continueRequest', { requestId }));
      },
    );
    return tab.send('Fetch.enable', { patterns: [{ resourceType: 'Script' }] });
  });
  return (expression) => evaluators.forEach((evaluate) => void evaluate(expression));
}
