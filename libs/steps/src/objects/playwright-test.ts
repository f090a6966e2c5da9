// Follows every browser that Playwright Test, or a test of it, starts in this process.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { builtFile, playwrightFile, requirePlaywright } from '@unflake/lib-runners';
import { claim, isNested, nested, shared, stackIfWanted, take } from '../listeners.ts';
import { afterMethods } from './methods.ts';
import { followBrowser, followContext, type Context } from './playwright.ts';

export interface TestInfo {
  titlePath: string[];
  project: { name: string };
  retry: number;
  timeout: number;
  errors: { message?: string; stack?: string }[];
  setTimeout(timeout: number): void;
}

type Matchers = Record<string, unknown>;

interface Expect {
  poll?: (...args: unknown[]) => Matchers;
}

/** @returns a function that gives the test that is running */
export function followPlaywrightTest(user: string): () => TestInfo | undefined {
  const file = playwrightFile();
  if (!file)
    throw new Error(
      `${user} runs inside Playwright Test, and found none that it knows in this process.`,
    );
  requirePlaywright(user);
  const require = createRequire(file);
  const { test, expect } = require(join(dirname(file), 'index.js')) as {
    test: { info(): TestInfo };
    expect: Expect;
  };
  const { chromium } = require('playwright-core') as { chromium: object };
  const browserType = Object.getPrototypeOf(chromium) as object;
  afterMethods(
    browserType,
    ['launch', 'connect', 'connectOverCDP'],
    (browser: { contexts(): Context[] }) => followBrowser(user, browser),
  );
  afterMethods(browserType, ['launchPersistentContext'], (context: Context) =>
    followContext(user, context),
  );
  followPoll(expect);
  hideOurFrames(require, dirname(dirname(file)));
  return () => {
    try {
      return test.info();
    } catch {
      return undefined;
    }
  };
}

/** Playwright would show our wrapper as the place of each step in its reports. */
function hideOurFrames(require: NodeJS.Require, playwright: string): void {
  type Utils = { setBoxedStackPrefixes?(prefixes: string[]): void };
  const store = globalThis as Record<symbol, string[] | undefined>;
  const folders = (store[Symbol.for('@unflake/steps/1/folders')] ??= [playwright]);
  folders.push(dirname(builtFile('index.cjs')));
  for (const name of ['playwright-core/lib/coreBundle', 'playwright-core/lib/utils']) {
    try {
      const exported = require(name) as Utils & { utils?: Utils };
      return (exported.utils ?? exported).setBoxedStackPrefixes?.(folders);
    } catch {
      // Each version has one of the two.
    }
  }
}

function expectsNothing(matcher: string, [expected]: unknown[]): boolean {
  if (/^toBe(Falsy|Null|Undefined)$/.test(matcher)) return true;
  return (
    /^to(Be|Equal|StrictEqual|HaveLength)$/.test(matcher) &&
    (!expected || (Array.isArray(expected) && expected.length === 0))
  );
}

/** `expect.poll(…).toBe(0)` is a check for absence. Old versions let nothing replace `poll`, and there it is a plain wait. */
function followPoll(expect: Expect): void {
  const { poll } = expect;
  if (!poll || !claim(expect)) return;
  const follow = (matchers: Matchers, isNot: boolean): Matchers =>
    new Proxy(matchers, {
      get(target, name: string): unknown {
        const member = target[name];
        if (name === 'not') return follow(member as Matchers, !isNot);
        if (typeof member !== 'function' || !/^to[A-Z]/.test(String(name))) return member;
        return (...args: unknown[]) => {
          const run = (): Promise<unknown> =>
            Reflect.apply(member, target, args) as Promise<unknown>;
          const { lastPage: page } = shared();
          if (!page || isNested()) return run();
          const kind = isNot !== expectsNothing(name, args) ? 'absence' : 'wait';
          return take({ kind, name: `poll.${name}`, page, stack: stackIfWanted() }, () =>
            nested(run),
          );
        };
      },
    });
  expect.poll = (...args) => follow(poll.apply(expect, args), false);
}
