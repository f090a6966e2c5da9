import { compare, display, trialsOf } from '@unflake/lib-equality';
import { checkInteger } from '@unflake/lib-input';
import { plural } from '@unflake/lib-text';
import { explainComparison } from '../messages/differences.ts';
import { list } from '../messages/list.ts';
import { expectedTo, wrongKind, type Matcher, type Verdict } from './matcher.ts';

type Call = readonly unknown[];

interface AnySpy {
  /** Jasmine's. */
  calls?: { allArgs?(): Call[] };
  /** Jest's and Vitest's hold the arguments, and node:test's a record that has them. */
  mock?: { calls?: (Call | { arguments: Call })[] };
  /** Sinon's. */
  getCalls?(): { args: Call }[];
}

const CALLS_SHOWN = 10;

function callsOf(value: unknown): Call[] | undefined {
  if (typeof value !== 'function') return undefined;
  const spy = value as AnySpy;
  return (
    spy.calls?.allArgs?.() ??
    spy.mock?.calls?.map((call) => ('arguments' in call ? call.arguments : call)) ??
    spy.getCalls?.().map(({ args }) => args)
  );
}

const asCall = (args: Call): string => `(${args.map(display).join(', ')})`;

function whatHappened(calls: Call[]): string {
  if (calls.length === 0) return 'it was never called.';
  const shown = calls.slice(0, CALLS_SHOWN).map(asCall);
  return `it was called ${plural(calls.length, 'time')}:${list(shown, calls.length)}`;
}

interface Finding {
  answer: Verdict['answer'];
  /** Says more than the list of calls would. */
  reason?: () => string;
}

function judgeCalls(spy: unknown, claim: () => string, test: (calls: Call[]) => Finding): Verdict {
  const calls = callsOf(spy);
  if (!calls) return wrongKind(spy, claim, 'a spy of Jasmine, Jest, Vitest, Sinon or node:test');
  const { answer, reason = () => whatHappened(calls) } = test(calls);
  const explain = (negated: boolean): string =>
    `${expectedTo('the spy', negated, claim())}, but ${reason()}`;
  return { answer, explain };
}

export const haveBeenCalled: Matcher = {
  arity: [0, 0],
  judge: (spy: unknown) =>
    judgeCalls(
      spy,
      () => 'have been called',
      ({ length }) => ({ answer: length > 0 ? 'yes' : 'no' }),
    ),
};

export const haveBeenCalledTimes: Matcher = {
  arity: [1, 1],
  check: (count: unknown) => checkInteger('The count of haveBeenCalledTimes', count, 0),
  judge: (spy: unknown, count: number) =>
    judgeCalls(
      spy,
      () => `have been called ${plural(count, 'time')}`,
      ({ length }) => ({ answer: length === count ? 'yes' : 'no' }),
    ),
};

function findCall(calls: Call[], expected: Call): Finding {
  const tryCall = trialsOf(expected);
  const answers = calls.map((call) => tryCall([...call]).answer);
  if (answers.includes('yes')) return { answer: 'yes' };
  const unclear = answers.indexOf('unknown');
  if (unclear === -1 && calls.length !== 1) return { answer: 'no' };
  const index = Math.max(unclear, 0);
  const reason = (): string =>
    `in call ${index + 1} ${explainComparison(compare([...calls[index]!], expected))}`;
  return { answer: answers[index]!, reason };
}

export const haveBeenCalledWith: Matcher = {
  arity: [0, Infinity],
  judge: (spy: unknown, ...args: unknown[]) => ({
    ...judgeCalls(
      spy,
      () => `have been called with ${asCall(args)}`,
      (calls) => findCall(calls, args),
    ),
    expected: args,
  }),
};
