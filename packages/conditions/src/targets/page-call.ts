import type { PageCall, Selector } from '../drivers/driver.ts';
import type { Request, Step } from '../page/protocol.ts';

/** `src/page/main.ts`, bundled. The build defines it. */
declare const PAGE_BUNDLE: string;

type ToSteps = (selectors: Selector[] | undefined) => Step[] | undefined;

/**
 * Only code goes into the source: ours, and the scripts of locators, which the page could not
 * compile under a strict Content-Security-Policy. Selectors and texts go into the request.
 */
export function pageCall(build: (toSteps: ToSteps) => Request): PageCall {
  const scripts: string[] = [];
  const request = build((selectors) =>
    selectors?.map((selector) => {
      if (selector.by !== 'script') return selector;
      const { source, ...step } = selector;
      return { ...step, script: scripts.push(source) - 1 };
    }),
  );
  const ours = `(function () { ${PAGE_BUNDLE}; return unflake; })()`;
  return {
    source: `function (request, elements) { return ${ours}.run(request, { elements: elements, scripts: [${scripts.join('\n,')}\n] }); }`,
    request: JSON.stringify(request),
    isAsync: request.do === 'aim' || request.watch !== undefined,
  };
}
