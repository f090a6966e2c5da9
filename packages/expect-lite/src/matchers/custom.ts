import { display } from '@unflake/lib-equality';
import { badInput, checkFunction, checkString, isThenable } from '@unflake/lib-input';
import { escapeInvisible } from '@unflake/lib-text';
import { adopt } from '../adopt.ts';
import { verdict, verdictWithReason, type Matcher, type Verdict } from './matcher.ts';

/** What a custom matcher returns. A matcher that cannot tell throws, which fails `not` as well. */
export type MatcherResult =
  | boolean
  | {
      pass: boolean;
      /** The failure message when `pass` is false. */
      message?: string | (() => string);
      /** The failure message when `pass` is true under `not`. */
      negatedMessage?: string | (() => string);
    };

function whenKnown(
  result: unknown,
  judge: (result: unknown) => Verdict,
): Verdict | Promise<Verdict> {
  return isThenable(result) ? adopt(result).then(judge) : judge(result);
}

export function customMatcher(name: string, test: (...args: unknown[]) => unknown): Matcher {
  const words = name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return {
    judge: (actual: unknown, ...args: unknown[]) =>
      whenKnown(test(actual, ...args), (result) => {
        const { pass, message, negatedMessage } = (
          typeof result === 'boolean' ? { pass: result } : Object(result)
        ) as Exclude<MatcherResult, boolean>;
        if (typeof pass !== 'boolean') {
          throw badInput(`The result of ${name}`, 'a boolean or { pass: boolean }', result);
        }
        const claim = (): string => `${words} ${args.map(display).join(', ')}`.trim();
        const found = verdict(pass, actual, claim);
        const text = pass ? negatedMessage : message;
        if (text === undefined) return found;
        return { ...found, explain: typeof text === 'function' ? () => text() : () => text };
      }),
  };
}

export const satisfy: Matcher = {
  arity: [1, 2],
  check(predicate: unknown, description: unknown) {
    checkFunction('The predicate of satisfy', predicate);
    if (description !== undefined) checkString('The description of satisfy', description);
  },
  judge(actual: unknown, predicate: (actual: unknown) => unknown, description?: string) {
    const claim = (): string =>
      `satisfy ${escapeInvisible(description ?? (predicate.name || 'the predicate'))}`;
    return whenKnown(predicate(actual), (result) => {
      if (typeof result === 'boolean') return verdict(result, actual, claim);
      const reason = (): string => `the predicate returned ${display(result)}, not a boolean`;
      return verdictWithReason('unknown', actual, claim, reason);
    });
  },
};
