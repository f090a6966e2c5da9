// What every WebDriver client does alike. A client only has to say how it sends each command.
import { queuedChannel } from '../channel.ts';
import type { Place, RawReply, Script, Session, Tab } from '../driver.ts';
import { whyTransient } from './errors.ts';
import { webDriverInput, type InputCommands } from './input.ts';
import { scriptBody, toRawReply } from './scripts.ts';

export interface ScriptCommands {
  executeScript(body: string, args: unknown[]): PromiseLike<unknown>;
  executeAsyncScript(body: string, args: unknown[]): PromiseLike<unknown>;
}

export async function runScript(
  commands: ScriptCommands,
  script: Script,
  elements: unknown[],
): Promise<RawReply> {
  const method = script.isAsync ? 'executeAsyncScript' : 'executeScript';
  return toRawReply(await commands[method](scriptBody(script), [script.request, elements]));
}

/** @param place the same object for each call on one browser session, kept up to date by `follow` */
export function webDriverSession(
  place: Place,
  commands: ScriptCommands & InputCommands,
  tab: Tab,
): Omit<Session, 'tracking'> {
  return {
    identity: place,
    run: (script) => runScript(commands, script, []),
    whyTransient: (error) => whyTransient(error, place),
    channel: queuedChannel(place, (lifetime) => tab.alert(lifetime)),
    input: webDriverInput(place, commands),
    tab,
  };
}
