import { withCause } from '@unflake/lib-text';
import { queuedChannel } from '../channel.ts';
import { classify, type Finder, type RawReply, type Script, type Session } from '../driver.ts';
import { ofDocument } from '../of-document.ts';
import { scriptBody, toRawReply } from '../webdriver/scripts.ts';
import { isQuery, wayTo, type Query, type Scope, type Way, type WdioElement } from './queries.ts';
import { ELEMENT_KEY, wdioSession, type Reference } from './session.ts';

const HALF_PARSED = 'the page is still loading';
const REPLACED = 'the element was replaced';

const TRANSIENT: [RegExp, string][] = [
  [new RegExp(HALF_PARSED), HALF_PARSED],
  // We only pass elements that were just found, so these errors mean that the page replaced one.
  [new RegExp(`${REPLACED}|^no such element|element wasn't found`), REPLACED],
];

/** One search that the driver made, and how many elements it found. */
type Search = [scope: Reference, selector: unknown, found: number];

// Over BiDi a search does not wait for the document, and drops a match that is replaced meanwhile, so
// an empty result proves nothing. This script repeats each search in the page, and rejects the result
// if it finds more.
const AUDIT = `for (var searches = arguments[1].pop(), i = 0; i < searches.length; i++) {
  try { if (Element.prototype.querySelectorAll.call(searches[i][0], searches[i][1]).length > searches[i][2]) return false; } catch (notCss) {}
}`;

const toReference = ({ elementId }: WdioElement): Reference => ({ [ELEMENT_KEY]: elementId });

async function runOn({ browser, links }: Way, script: Script): Promise<RawReply> {
  const root = await browser.executeScript(
    `return ${ofDocument('readyState')} === 'loading' ? null : ${ofDocument('documentElement')}`,
    [],
  );
  if (!root) throw new Error(HALF_PARSED);
  const searches: Search[] = [];
  let found: WdioElement[] | undefined;
  for (const { command, selector, more, index } of links) {
    if (found?.length === 0) break;
    const scope = found?.[0];
    const all = [...(await ((scope ?? browser) as unknown as Scope)[command]!(selector, ...more))];
    const css = command === '$$' && typeof selector === 'string' ? selector : '';
    searches.push([scope ? toReference(scope) : (root as Reference), css, all.length]);
    found = index === undefined ? all : all.slice(index, index + 1);
  }
  // The script is always run as an asynchronous one, so that `AUDIT` can answer in its place.
  const body = `if (function () { ${AUDIT} }.apply(null, arguments) === false) return arguments[2](false); ${scriptBody({ ...script, isAsync: true })}`;
  const elements = [...found!.map(toReference), searches];
  const result = await browser.executeAsyncScript(body, [script.request, elements]);
  if (result === false) throw new Error(REPLACED);
  return toRawReply(result);
}

export function queryFinder(query: Query): Finder {
  const way = wayTo(query);
  const session = wdioSession(way.browser);
  return {
    session: {
      ...session,
      whyTransient: (error) => session.whyTransient(error) ?? classify(error, TRANSIENT),
    },
    description: way.links.map(({ written }) => written).join('.'),
    recheckEvery: 100,
    run: (script) => runOn(way, script),
  };
}

const CHAIN_ADVICE =
  'WebdriverIO waits once for each parent or index in a chain, and then gives up. Use locate(browser, parent).locate(child) or .nth(index).';

/** Wraps a `$` or `$$` that was not awaited. Its browser and selector are unknown until it resolves. */
export function pendingFinder(pending: PromiseLike<unknown>): Finder {
  const session = {
    identity: {},
    run: (script) => finder.ready!.then(() => resolved!.session.run(script)),
    channel: queuedChannel({ frameDepth: 0, hasScript: false }, () => Promise.resolve(undefined)),
    whyTransient: () => undefined,
  } as Partial<Session> as Session;
  const finder: Finder = {
    session,
    description: '$(…)',
    recheckEvery: 100,
    hangHint: CHAIN_ADVICE,
    run: (script) => resolved!.run(script),
  };
  let resolved: Finder | undefined;
  finder.ready = Promise.resolve(pending).then(
    (query) => {
      if (!isQuery(query)) throw new TypeError('It is not the result of $ or $$.');
      resolved = queryFinder(query);
      finder.description = resolved.description;
      Object.assign(session, resolved.session);
    },
    (error: Error) => {
      const isChain = /wasn't found|out of bounds/.test(error.message);
      throw isChain ? withCause(new Error(`${error.message}. ${CHAIN_ADVICE}`), error) : error;
    },
  );
  // A condition may be made and never used, which must not cause an unhandled rejection.
  finder.ready.catch(() => {});
  return finder;
}
