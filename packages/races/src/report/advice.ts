// The edit that ends a race.
import type { Race } from '../inquiry.ts';
import type { Runner } from '../records.ts';

// `expect(await <subject>.<read>(<argument>)).<matcher>(<expected>)`, as both runners write it.
const ONE_READ =
  /^(?:await )?expect\((await )?(.+)\.(\w+)\(([^()]*)\)\)\.(toBe|toEqual|toStrictEqual|toContain|toMatch|toBeTruthy)\((.*)\);?$/;

const PLAYWRIGHT_MATCHERS: Record<string, string | undefined> = {
  textContent: 'toHaveText',
  innerText: 'toHaveText',
  allTextContents: 'toHaveText',
  allInnerTexts: 'toHaveText',
  inputValue: 'toHaveValue',
  count: 'toHaveCount',
  title: 'toHaveTitle',
  url: 'toHaveURL',
  isVisible: 'toBeVisible',
  isEnabled: 'toBeEnabled',
  isChecked: 'toBeChecked',
};

const PROTRACTOR_CONDITIONS: Record<string, string | undefined> = {
  getText: 'textToBePresentInElement',
  getAttribute: 'textToBePresentInElementValue',
  isDisplayed: 'visibilityOf',
  isPresent: 'presenceOf',
  isSelected: 'elementToBeSelected',
};

/** The same check, written so that it keeps trying. */
function retrying(code: string, runner: Runner): string | undefined {
  const [, isAwaited, subject, read = '', argument, matcher, expected = ''] =
    ONE_READ.exec(code.replace(/\s\/\/.*/, '').trim()) ?? [];
  const isState = read.startsWith('is');
  if (!subject || (isState && !/^(true|)$/.test(expected)) || (!isState && !expected))
    return undefined;
  if (runner === 'playwright') {
    const name = PLAYWRIGHT_MATCHERS[read];
    const isPart = matcher === 'toContain';
    if (!name || (isPart && !/^(textContent|innerText)$/.test(read))) return undefined;
    const locator = argument ? `${subject}.locator(${argument})` : subject;
    return `await expect(${locator}).${isPart ? 'toContainText' : name}(${isState ? '' : expected});`;
  }
  const condition = PROTRACTOR_CONDITIONS[read];
  if (
    !condition ||
    subject.includes('findElement') ||
    matcher === 'toMatch' ||
    (argument && !/^.value.$/.test(argument))
  )
    return undefined;
  const args = isState ? subject : `${subject}, ${expected}`;
  return `${isAwaited ?? ''}browser.wait(protractor.ExpectedConditions.${condition}(${args}), 5000);`;
}

export function adviceFor({ kind, step }: Race, code: string, runner: Runner): string {
  if (step.missedTimeout)
    return 'Give this wait several seconds. It still ends as soon as it passes.';
  const rewritten = kind === 'flaky' ? retrying(code, runner) : undefined;
  if (rewritten) return `Write${runner === 'protractor' ? ' before it' : ''}: ${rewritten}`;
  const settled = `await waitFor(settled(${runner === 'playwright' ? 'page' : 'browser'}));`;
  const sign =
    kind === 'flaky' ? 'what that work puts on the page' : 'a sign that the work has ended';
  return `Before this line, wait for ${sign}, or write, with @unflake/conditions: ${settled}`;
}
