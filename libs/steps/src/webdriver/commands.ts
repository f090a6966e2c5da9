// What each of selenium-webdriver's commands is to a test. Any other, such as one for an alert, is no step.
import type { StepKind } from '../step.ts';

export interface Command {
  getName(): string;
  getParameters(): Record<string, unknown>;
}

const KINDS: [RegExp, StepKind][] = [
  [/^(get|goBack|goForward|refresh|close)$/, 'navigation'],
  [/^(clickElement|clearElement|sendKeysTo\w+|submitElement|mouse\w+|touch\w+|actions)$/, 'action'],
  [
    /^(setWindow(Size|Rect)|maximizeWindow|delete(All)?Cookies?|(set|remove|clear)\w*Storage\w*)$/,
    'action',
  ],
  [
    /^(find\w+|getElement\w+|isElement\w+|getActiveElement|getDomAttribute|getAriaRole|getAccessibleName)$/,
    'read',
  ],
  [
    /^(getTitle|getCurrentUrl|getWindowHandles|getPageSource|getCookies?|screenshot|takeElementScreenshot|get\w*Storage\w*)$/,
    'read',
  ],
  [/^execute(Async)?Script$/, 'script'],
];

// Protractor wraps its own scripts in these words. Those that find elements are reads.
const PROTRACTORS_SCRIPT = /^try \{ return \(function/;

/** After these the page may have new work, though they are no steps themselves. */
export const STIRS: RegExp = /^(acceptAlert|dismissAlert|switchTo\w+)$/;

export function isOwn(command: Command): boolean {
  const { script } = command.getParameters();
  return (
    command.getName().startsWith('unflake ') ||
    (typeof script === 'string' && /__unflake|unflake\.(install|tracker)/.test(script))
  );
}

export function kindOf(command: Command): StepKind | undefined {
  const kind = KINDS.find(([names]) => names.test(command.getName()))?.[1];
  return kind === 'script' && PROTRACTORS_SCRIPT.test(String(command.getParameters().script))
    ? 'read'
    : kind;
}

/** Whether a read found that something is not there. */
export function findsNothing(
  command: Command,
  outcome: { value: unknown } | { error: unknown },
): boolean {
  if ('error' in outcome)
    return /NoSuchElement|StaleElement/.test(String((outcome.error as Error | undefined)?.name));
  const { value } = outcome;
  return Array.isArray(value)
    ? value.length === 0
    : value === false && command.getName() === 'isElementDisplayed';
}

export function rawCommand(name: string, given: Record<string, unknown>): Command {
  let parameters = given;
  const command = {
    getName: () => name,
    getParameters: () => parameters,
    getParameter: (key: string) => parameters[key],
    setParameter: (key: string, value: unknown) => void (parameters[key] = value),
    setParameters: (all: Record<string, unknown>) => void (parameters = all),
  };
  return command;
}
