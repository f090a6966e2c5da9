import type { Finder, RawReply, Selector, Session } from '@unflake/lib-drivers';
import { show } from '@unflake/lib-text';
import type { Route, Step, Task } from '../page/protocol.ts';
import type { Elements } from './elements.ts';

/** `src/page/main.ts`, bundled, and a name that is new for each version of it. The build defines both. */
declare const PAGE_BUNDLE: string;
declare const PAGE_KEY: string;

/** Gives a task the route of some elements, if they have one. */
export type RouteOf = (elements: Elements) => Route | undefined;

export type Reply<T> = T & { isFramed: boolean; anchor?: unknown };

/** ChromeDriver answers null when a dialog opens under the script. */
export class Interrupted extends Error {}

const NO_SCRIPT = 'no script';

/**
 * Has the page perform a task. Our script is sent only to a document that lacks it.
 * @param finder finds the elements of a task that has no route
 */
export async function callPage<T>(
  { session, finder }: { session: Session; finder?: Finder },
  build: Task | ((routeOf: RouteOf) => Task),
): Promise<Reply<T>> {
  if (finder?.ready) await finder.ready;
  const { place } = session.channel;
  const scripts: string[] = [];
  const circumstances = { expectsFrame: !!place?.frameDepth };
  const routeOf: RouteOf = ({ route, circumstances: own }) => {
    Object.assign(circumstances, own?.());
    return route && { ...route, steps: route.steps.map((step) => toStep(step, scripts)) };
  };
  const task = typeof build === 'function' ? build(routeOf) : build;
  const request = JSON.stringify({ ...task, ...circumstances });
  const run = (withBundle: boolean): Promise<RawReply> =>
    (finder ?? session).run({
      source: sourceOf(scripts, withBundle),
      request,
      isAsync: takesTime(task),
    });

  let raw: RawReply;
  try {
    raw = await run(place?.hasScript === false);
    if (raw.json === NO_SCRIPT) raw = await run(true);
  } catch (error) {
    // Most errors are those of a navigation.
    if (place) place.hasScript = false;
    throw error;
  }
  const reply = parse<T>(raw);
  if (place) place.hasScript = true;
  if (place && reply.isFramed) place.frameDepth ||= 1;
  return reply;
}

function toStep(selector: Selector, scripts: string[]): Step {
  if (selector.by === 'script') return { ...selector, script: scripts.push(selector.script) - 1 };
  if (selector.by !== 'has') return selector;
  return { by: 'has', steps: selector.steps.map((step) => toStep(step, scripts)) };
}

function takesTime(task: Task): boolean {
  if (task.do === 'read') return task.watch !== undefined;
  return ['aim', 'readControl', 'followUp', 'verdict', 'confirmSettled'].includes(task.do);
}

/**
 * Only code goes into the source: ours, and the scripts of locators, which the page could not
 * compile under a strict Content-Security-Policy. Selectors and texts go into the request.
 */
function sourceOf(scripts: string[], withBundle: boolean): string {
  const whenMissing = withBundle
    ? `Object.defineProperty(window, '${PAGE_KEY}', { value: (function () { ${PAGE_BUNDLE}; return unflake; })() })`
    : `return done('${NO_SCRIPT}')`;
  const given = `{ elements: elements, scripts: [${scripts.join('\n,')}\n] }`;
  return `function (request, elements, done) { if (!window.${PAGE_KEY}) ${whenMissing}; window.${PAGE_KEY}.run(request, ${given}, done); }`;
}

function parse<T>({ json, anchor }: RawReply): Reply<T> {
  if (json === null) throw new Interrupted('The page script was interrupted.');
  const reply = (typeof json === 'string' && json.startsWith('{') && JSON.parse(json)) as Reply<T>;
  if (typeof reply.isFramed !== 'boolean') throw wrongShape(json);
  return { ...reply, anchor };
}

export function wrongShape(reply: unknown): Error {
  return new Error(
    `The page's reply has the wrong shape, so one of its scripts may have changed a built-in: ${show(reply, 100)}`,
  );
}
