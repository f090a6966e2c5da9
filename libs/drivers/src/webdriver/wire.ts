// Reaches below the public API of selenium-webdriver 3 and 4, to send raw commands and observe the user's.
import type { Place } from '../driver.ts';
import { sharedMap } from '../shared-map.ts';
import { follow } from './place.ts';

type Parameters = Record<string, unknown>;

interface Command {
  getName(): string;
  getParameters(): Parameters;
}

interface Executor {
  execute(command: Command): PromiseLike<unknown>;
  defineCommand(name: string, method: string, path: string): void;
}

export interface Wired {
  getExecutor(): Executor;
  /** selenium-webdriver 3 has this. */
  schedule?(command: Command, description: string): PromiseLike<unknown>;
  /** selenium-webdriver 4 has this. */
  execute?(command: Command): PromiseLike<unknown>;
}

export interface SessionState extends Place {
  /** Undefined until it is asked for, and after each change. */
  implicitWait?: number;
}

/** Version 3 has no method for the standard's actions, and a remote session none for DevTools. */
export async function send(
  driver: Wired,
  method: string,
  path: string,
  body: Parameters = {},
): Promise<unknown> {
  const name = `unflake ${method} ${path}`;
  driver.getExecutor().defineCommand(name, method, `/session/:sessionId${path}`);
  let parameters = { ...body };
  const command = {
    getName: () => name,
    getParameters: () => parameters,
    getParameter: (key: string) => parameters[key],
    setParameter: (key: string, value: unknown) => void (parameters[key] = value),
    setParameters: (all: Parameters) => void (parameters = all),
  };
  return driver.schedule ? driver.schedule(command, name) : driver.execute!(command);
}

/** From the first call on, it follows the commands of the session. */
export function stateOf(driver: Wired): SessionState {
  const states = sharedMap<SessionState>('webdriver-states');
  // A wrapper around a driver may keep its executor to itself, and can then still be waited on.
  const executor = (driver as Partial<Wired>).getExecutor?.();
  const known = states.get(executor ?? driver);
  if (known) return known;
  const state: SessionState = { frameDepth: 0, hasScript: false };
  states.set(executor ?? driver, state);
  if (!executor) return state;
  const execute = executor.execute.bind(executor);
  executor.execute = (command): PromiseLike<unknown> => {
    const [name, { id }] = [command.getName(), command.getParameters()];
    const result = execute(command);
    result.then(
      () => {
        if (/^(setTimeout|implicitlyWait)$/.test(name)) state.implicitWait = undefined;
        follow(state, name, id);
      },
      () => {},
    );
    return result;
  };
  return state;
}
