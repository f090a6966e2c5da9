// Playwright's matchers all go through one private method, which is told what they expect.
import type { Step } from '../step.ts';

interface Expectation {
  isNot?: boolean;
  expectedNumber?: number;
  expectedText?: { string?: string; regexSource?: string }[];
}

export type Matcher = (expression: string, options: object) => Promise<{ matches: boolean }>;

function expectsNothing(
  expression: string,
  { expectedNumber, expectedText }: Expectation,
): boolean {
  if (expression === 'to.have.count') return expectedNumber === 0;
  if (expression.startsWith('to.have.text'))
    return !!expectedText?.every(({ string }) => string === '');
  return /^to\.be\.(hidden|detached|empty)$/.test(expression);
}

export function describeMatcher(step: Step, args: unknown[], match: Matcher): Step {
  const [expression, options] = args as [string, Expectation];
  const { isNot = false, expectedText: [text] = [] } = options;
  const name = `${isNot ? 'not.' : ''}${expression.replace(/\.(\w)/g, (_, letter: string) => letter.toUpperCase())}`;
  const isFailure = (result: unknown): boolean =>
    (result as { matches: boolean }).matches === isNot;
  // Time enough for one look on a busy machine.
  const holdsStill = async (timeout = 300): Promise<boolean> =>
    !isFailure(await match(expression, { ...options, timeout }));
  const matcher = { ...step, name, holdsStill, isFailure };
  // `not.toBeEnabled` is `toBeDisabled`, which often catches a button while its request is pending.
  if (isNot !== expectsNothing(expression, options) && expression !== 'to.be.enabled')
    return { ...matcher, kind: 'absence' };
  return { ...matcher, expected: text?.string ?? text?.regexSource };
}
