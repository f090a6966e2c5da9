// WebdriverIO has a public way to put code around its commands.
import { sessionOf } from '@unflake/lib-drivers';
import { keysIn } from '../gestures.ts';
import { captureStack, claim, isNested, nested, shared, take } from '../listeners.ts';
import type { Step, StepKind, StepPage } from '../step.ts';
import { awaitingScript } from '../webdriver/awaiting-script.ts';
import type { MethodKinds } from './methods.ts';

type Command = (...args: unknown[]) => Promise<unknown>;

export interface WdioBrowser {
  options: object;
  executeAsyncScript(script: string, args: unknown[]): Promise<unknown>;
  overwriteCommand(
    name: string,
    command: (original: Command, ...args: unknown[]) => unknown,
    isOfElements?: boolean,
  ): void;
}

const OF_BROWSER: MethodKinds = {
  action: 'keys scroll performActions setWindowSize',
  read: '$$ getTitle getUrl getWindowHandles getPageSource getCookies saveScreenshot',
  script: 'execute executeAsync',
  navigation: 'url refresh back forward newWindow',
  wait: 'waitUntil acceptAlert dismissAlert switchWindow switchFrame',
  sleep: 'pause',
};

const OF_ELEMENTS: MethodKinds = {
  action:
    'click doubleClick setValue addValue clearValue selectByAttribute selectByIndex selectByVisibleText moveTo dragAndDrop scrollIntoView',
  read: '$$ getText getValue getAttribute getProperty getCSSProperty getHTML getSize getLocation isDisplayed isExisting isEnabled isSelected isClickable isFocused',
  wait: 'waitForDisplayed waitForExist waitForClickable waitForEnabled waitForStable waitUntil',
};

export function followWebdriverIO(user: string, browser: WdioBrowser): void {
  if (!claim(browser.options)) return;
  const session = sessionOf(user, browser);
  const { tracking } = session;
  const page: StepPage = {
    tracking: { ...tracking, preload: (script) => nested(() => tracking.preload(script)) },
    evaluate: (expression) =>
      nested(() => browser.executeAsyncScript(awaitingScript(expression), [])),
    hasDialog: () => session.channel.wouldDismissDialog(),
  };
  shared().pages.set(tracking.owners[0]!, page);

  function describe(kind: StepKind, name: string, args: unknown[]): Step {
    if (kind === 'wait' && (args[0] as { reverse?: boolean } | undefined)?.reverse)
      return { kind: 'absence', name, page };
    // The matchers of expect-webdriverio read again and again.
    const isPolled = kind === 'read' && captureStack().includes('expect-webdriverio');
    return {
      kind: isPolled ? 'wait' : kind,
      name,
      page,
      keys: kind === 'action' ? keysIn(args) : undefined,
      ms: kind === 'sleep' ? Number(args[0] ?? 1000) : undefined,
    };
  }

  for (const kinds of [OF_BROWSER, OF_ELEMENTS]) {
    for (const [kind, names] of Object.entries(kinds) as [StepKind, string][]) {
      for (const name of names
        .split(' ')
        .filter((one) => kinds === OF_ELEMENTS || one in browser)) {
        const command = (original: Command, ...args: unknown[]): unknown => {
          if (isNested()) return original(...args);
          const step = describe(kind, name, args);
          return take(step, () => nested(() => original(...(kind === 'sleep' ? [step.ms] : args))));
        };
        browser.overwriteCommand(name, command, kinds === OF_ELEMENTS);
      }
    }
  }
}
