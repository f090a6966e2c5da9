// Every command of a session passes through its executor, whether a test awaits it or the control
// flow sends it, and whether it comes from a finder or from `browser.driver`. So steps are taken there.
import { stateOf } from '@unflake/lib-drivers';
import { webDriverTracking, type WebDriverCommands } from '@unflake/lib-drivers/tracking';
import { sleep } from '@unflake/lib-time';
import { keysIn } from '../gestures.ts';
import { shared, take } from '../listeners.ts';
import { awaitingScript } from './awaiting-script.ts';
import { Searches } from './searches.ts';
import type { Step, StepPage } from '../step.ts';
import { findsNothing, isOwn, kindOf, rawCommand, STIRS, type Command } from './commands.ts';

export interface Driver {
  getExecutor(): {
    execute(command: Command): PromiseLike<unknown>;
    defineCommand(name: string, method: string, path: string): void;
  };
  getSession(): PromiseLike<{ getId(): string; getCapabilities(): { get(name: string): unknown } }>;
}

/** What was known of a command when the test made it, which under the control flow is long before it is sent. */
export interface Scheduled {
  stack?: string;
  description?: string;
}

interface Observations {
  scheduled: WeakMap<Command, Scheduled>;
  /** The call of the test that the present commands belong to. */
  stack?: string;
  target?: string;
  /** The name of the latest command inside a wait. */
  lastRead?: string;
  /** Whether the latest read found that something is absent. */
  foundNothing: boolean;
  actions: number;
}

export function observations(): Observations {
  const store = globalThis as Record<symbol, Observations | undefined>;
  return (store[Symbol.for('@unflake/steps/1/webdriver')] ??= {
    scheduled: new WeakMap(),
    foundNothing: false,
    actions: 0,
  });
}

export function pageOf(driver: Driver): StepPage | undefined {
  return shared().pages.get(driver.getExecutor());
}

export function followSession(driver: Driver): void {
  if (pageOf(driver)) return;
  const place = stateOf(driver);
  const executor = driver.getExecutor();
  const execute = executor.execute.bind(executor);
  // The control flow answers in turn, which may be after the command that waits for the answer. A
  // question that comes from a timer gets a queue of its own.
  let asked: Promise<Awaited<ReturnType<Driver['getSession']>>> | undefined;
  const session = (): NonNullable<typeof asked> =>
    (asked ??= sleep(0).then(() => driver.getSession()));
  const send = async (name: string, parameters: object = {}): Promise<unknown> =>
    execute(rawCommand(name, { ...parameters, sessionId: (await session()).getId() }));
  const commands: WebDriverCommands = {
    devTools(cmd, params): Promise<unknown> {
      executor.defineCommand(
        'unflake devtools',
        'POST',
        '/session/:sessionId/chromium/send_command_and_get_result',
      );
      return send('unflake devtools', { cmd, params });
    },
    currentTab: () => send('getCurrentWindowHandle') as Promise<string>,
    execute: (script) => send('executeScript', { script, args: [] }),
    capability: async (name) => (await session()).getCapabilities().get(name),
  };
  const page: StepPage = {
    tracking: webDriverTracking(place, commands),
    evaluate: (expression) =>
      send('executeAsyncScript', { script: awaitingScript(expression), args: [] }),
    hasDialog: () =>
      send('getAlertText').then(
        () => true,
        () => false,
      ),
  };
  shared().pages.set(executor, page).set(place, page);
  const searches = new Searches(execute);
  executor.execute = (command): PromiseLike<unknown> => {
    if (isOwn(command)) return execute(command);
    const repeatAfresh = searches.repeaterOf(command);
    return intercept({ page, repeatAfresh }, command, async () =>
      kindOf(command) === 'read' ? searches.read(command) : execute(command),
    );
  };
}

function intercept(
  known: Pick<Step, 'page' | 'repeatAfresh'>,
  command: Command,
  send: () => Promise<unknown>,
): Promise<unknown> {
  const seen = observations();
  const { stack, description = '' } = seen.scheduled.get(command) ?? {};
  seen.stack = stack ?? seen.stack;
  const name = command.getName();
  const step = (kind: Step['kind'], more?: Partial<Step>): Step => ({
    kind,
    name,
    ...known,
    stack: seen.stack,
    target: seen.target,
    ...more,
  });
  const { waits, ownWaits } = shared();
  const isInWait = waits + ownWaits > 0;

  if (name === 'quit') return take(step('wait', { isLast: true }), send);
  // Angular's bootstrap is paused during these, so the page must not be waited for.
  const isProtractorsWait = /^Protractor\.(get\(|waitForAngular)/.test(description);
  if (isProtractorsWait || STIRS.test(name))
    return isInWait
      ? send()
      : take(
          step('wait', description.includes('.waitForAngular') ? { name: 'waitForAngular' } : {}),
          send,
        );
  const kind = kindOf(command);
  if (!kind) return send();

  const { using, value } = command.getParameters();
  if (typeof using === 'string') seen.target = String(value);
  if (kind === 'action' || kind === 'navigation') {
    seen.actions++;
    return ownWaits > 0 ? send() : take(step(kind, { keys: keysIn([value]) }), send);
  }
  if (!isInWait) return take(step(kind), send);
  seen.lastRead = name;
  return send().then(
    (result) => ((seen.foundNothing = findsNothing(command, { value: result })), result),
    (error: unknown) => {
      seen.foundNothing = findsNothing(command, { error });
      throw error;
    },
  );
}
