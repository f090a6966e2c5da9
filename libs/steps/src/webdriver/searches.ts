// A call such as `$('#save').click()` is two commands, and a page that redraws itself between them
// leaves the second with an element that is gone. That command has then done nothing.
import { now } from '@unflake/lib-time';
import { rawCommand, type Command } from './commands.ts';

type Execute = (command: Command) => PromiseLike<unknown>;

// After this many milliseconds, the test has kept the element on purpose.
const TIME_WITHIN_CALL = 1000;

/** An element is an object with its id as the only value, under one name or two. */
const idOf = (element: unknown): unknown => Object.values(element ?? {})[0];

/** Sending a command takes its parameters away. */
function copier(command: Command): (more?: object) => Command {
  const parameters = { ...command.getParameters() };
  return (more) => rawCommand(command.getName(), { ...parameters, ...more });
}

export class Searches {
  private latest: { copy: () => Command; found: unknown[]; time: number } | undefined;

  constructor(private readonly execute: Execute) {}

  /** Sends a read, and remembers it in case it has found elements. */
  async read(command: Command): Promise<unknown> {
    const copy = copier(command);
    const result = await this.execute(command);
    this.latest = { copy, found: [result].flat(), time: now() };
    return result;
  }

  /**
   * Call it for every command of the test, before that is sent.
   * @returns for one that uses what the command before it found, a way to search again and resend it
   */
  repeaterOf(command: Command): (() => Promise<{ result: unknown } | undefined>) | undefined {
    const { latest } = this;
    this.latest = undefined;
    const id = idOf(command.getParameters().id);
    if (!latest || id === undefined || now() - latest.time > TIME_WITHIN_CALL) return undefined;
    const index = latest.found.findIndex((element) => idOf(element) === id);
    if (index < 0) return undefined;
    const copy = copier(command);
    return async () => {
      const found = [await this.execute(latest.copy())].flat();
      // In a list of another length, the same place may be another element's.
      if (found.length !== latest.found.length) return undefined;
      return { result: await this.execute(copy({ id: found[index] })) };
    };
  }
}
