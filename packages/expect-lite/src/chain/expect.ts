import { classOf, isObject } from '@unflake/lib-equality';
import { badInput, checkFunction, checkOptions, checkString } from '@unflake/lib-input';
import { resolveTiming } from '@unflake/lib-polling';
import { captureCallSite, quote } from '@unflake/lib-text';
import { customMatcher } from '../matchers/custom.ts';
import { BUILT_IN_MATCHERS } from '../matchers/index.ts';
import type { Matcher } from '../matchers/matcher.ts';
import { createGrammar, type Grammar } from './grammar.ts';
import { openTicket } from './guard.ts';
import type { PollOptions } from './poll.ts';
import type { SoftBlock } from './soft-block.ts';
import { runSoftly } from './soft.ts';
import type { Expect } from './types.ts';

type Matchers = Readonly<Record<string, Matcher>>;

const RESERVED = ['to', 'not', 'then'];
/** Programs from before these were built in may have their own, which must go on working. */
const REPLACEABLE = ['matchObject', 'haveBeenCalled', 'haveBeenCalledTimes', 'haveBeenCalledWith'];

function createExpect(matchers: Matchers, grammar: Grammar, block?: SoftBlock): Expect {
  function expect(actual: unknown, label?: string): object {
    if (arguments.length === 0) throw new TypeError('expect needs a value, but got none.');
    if (label !== undefined) checkString('The label of expect', label);
    return grammar({ actual, label, timing: undefined, block, ticket: openTicket(expect) });
  }

  function poll(read: unknown, options?: PollOptions): object {
    checkFunction('The first argument of expect.poll', read);
    checkOptions('expect.poll', options, ['timeout', 'interval', 'stableFor', 'signal', 'message']);
    const label = options?.message;
    if (label !== undefined) checkString('message', label);
    const timing = resolveTiming(options);
    return grammar({ actual: read, label, timing, block, ticket: openTicket(poll) });
  }

  function soft(run: (expect: Expect) => unknown): unknown {
    checkFunction('The block of expect.soft', run);
    const site = captureCallSite(soft);
    return runSoftly((inner) => run(createExpect(matchers, grammar, inner)), block, site);
  }

  function extend(added: unknown): Expect {
    const all = withCustom(matchers, added);
    return createExpect(all, createGrammar(all), block);
  }

  return Object.assign(expect, { poll, soft, extend }) as unknown as Expect;
}

function withCustom(matchers: Matchers, added: unknown): Matchers {
  if (!isObject(added) || !classOf(added).plain) {
    throw badInput('The matchers of expect.extend', 'an object of functions', added);
  }
  const all = { ...matchers };
  for (const [name, test] of Object.entries(added)) {
    checkFunction(`The matcher ${quote(name)}`, test);
    const isFree = REPLACEABLE.includes(name) && all[name] === BUILT_IN_MATCHERS[name];
    if ((name in all && !isFree) || RESERVED.includes(name)) {
      throw new TypeError(`The name ${quote(name)} is taken. Give the matcher another.`);
    }
    all[name] = customMatcher(name, test as () => unknown);
  }
  return all;
}

/** Starts an assertion: `expect(total).to.beEqual(42)`. */
export const expect: Expect = createExpect(BUILT_IN_MATCHERS, createGrammar(BUILT_IN_MATCHERS));
